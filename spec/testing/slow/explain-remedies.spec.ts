// Each leak is explained, and then its remedy is followed, which must free the object.
import { computed, observable } from 'mobx';
import { Subject, switchMap } from 'rxjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AsyncCommand, own, ViewModel, weakComputed, weakReaction } from 'weakbind';
import { weakly } from 'weakbind/rx';
import { expectCollected } from 'weakbind/testing';
import { failureOf } from '../failure.js';

const store = observable({ items: ['a'] });
const kept = new Set();
const keep = (value) => {
  kept.add(value);
  return value;
};

function watching(page, read) {
  weakReaction(page, read, () => {});
  return page;
}

it('tells a @computed getter to become a @weakComputed one', async () => {
  const pageWith = (decorator) => {
    class Page {
      @decorator get rows() {
        return [...store.items];
      }
    }
    const page = new Page();
    return watching(page, () => page.rows);
  };
  expect((await failureOf(() => pageWith(computed))).advice).toContain(
    'put @weakComputed in its place',
  );
  await expectCollected(() => pageWith(weakComputed));
});

it("knows mobx-utils' computedFn by the name of its computeds", async () => {
  const pageWith = (cache) => {
    const page = { prefix: 'a' };
    const rows = cache(page, () => store.items.filter((item) => item.startsWith(page.prefix)));
    return watching(page, () => rows.get());
  };
  const { advice } = await failureOf(() =>
    pageWith((_, read) => computed(read, { name: 'computedFn(rows#1)' })),
  );
  expect(advice).toContain('Take computedFn off');
  await expectCollected(() => pageWith(weakComputed));
});

/** A view model that has been shown, and whose view has left. */
function visited(Class) {
  const page = new Class();
  page.activate().dispose();
  return page;
}

it('names a run that never ends', async () => {
  const polling = (cancels) =>
    class Page extends ViewModel {
      poll = new AsyncCommand(
        this,
        (_, { signal }) =>
          new Promise((resolve) => {
            keep(resolve);
            signal.addEventListener('abort', resolve);
          }),
      );
      onActivate(scope) {
        this.poll.execute();
        if (cancels) own(scope, this.poll.cancel);
      }
    };
  expect((await failureOf(() => visited(polling(false)))).advice).toMatch(
    /^A run .*\n.*own\(scope, this.command.cancel\)/,
  );
  await expectCollected(() => visited(polling(true)));
});

it("names a switchMap's inner source", async () => {
  const [ids, prices] = [keep(new Subject()), keep(new Subject())];
  const pageWith = (guard) => {
    const page = { price: 0 };
    ids
      .pipe(
        weakly(
          page,
          switchMap(() => guard(page)),
        ),
      )
      .subscribe((price) => (page.price = price));
    ids.next(1);
    return page;
  };
  expect((await failureOf(() => pageWith(() => prices))).advice).toContain(
    'Give the inner source a weakly of its own',
  );
  await expectCollected(() => pageWith((page) => prices.pipe(weakly(page))));
});

it.each([false, true])(
  'names a timer that only onDispose clears; fake timers: %s',
  async (isFake) => {
    if (isFake) vi.useFakeTimers();
    const ticking = (isScoped) =>
      class Page extends ViewModel {
        onActivate(scope) {
          const timer = (this.timer = setInterval(() => this, 1e6));
          if (isScoped) own(scope, () => clearInterval(timer));
          else onTestFinished(clearerOf(+timer));
        }
        onDispose() {
          clearInterval(this.timer);
        }
      };
    expect((await failureOf(() => visited(ticking(false)))).advice).toMatch(
      /^A timer .*onDispose is too late/s,
    );
    await expectCollected(() => visited(ticking(true)));
  },
);
const clearerOf = (id) => () => clearInterval(id);

describe('the message', () => {
  it('gives an observable object a plain name', async () => {
    await expect(expectCollected(() => keep(observable({})))).rejects.toThrow(
      /^An observable object was not collected/,
    );
  });

  it('is short for the end of a long chain', async () => {
    class Link {}
    const { path } = await failureOf(() => {
      let link = keep(new Link());
      for (let i = 0; i < 20_000; i++) link = link.next = new Link();
      return link;
    });
    expect(path).toMatch(/kept \(Set\).* … 199\d\d more steps … .*Link$/);
    expect(path.length).toBeLessThan(600);
  });
});

it.each([
  ['a WeakRef', (object) => new WeakRef(object)],
  ['an array', (object) => [{}, object]],
])('looks at what is in %s', async (_, wrap) => {
  class Page {}
  expect((await failureOf(() => wrap(keep(new Page())))).path).toMatch(/kept \(Set\) → Page$/);
  await expectCollected(() => wrap(new Page()));
});
