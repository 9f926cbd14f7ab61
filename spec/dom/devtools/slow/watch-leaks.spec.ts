// @vitest-environment jsdom
// The rule, with collections that are forced and a clock that is not real. The browser's spec of the
// same name has neither.
import { observable } from 'mobx';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { AsyncCommand, release, WeakEvent, weakReaction } from 'weakbind';
import { watchLeaks } from 'weakbind/devtools';
import { mount } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { chargeWatchers } from '../../../../lib/lifetime/charge.js';
import { takeReported, takeWarnings } from '../../../support/reported.js';
import { act, markup } from '../../view.js';

/** What leaks. */
let cache: object[];
let leaks, owner;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval', 'performance'] });
  [cache, leaks, owner] = [[], [], {}];
});
afterEach(() => release(owner));

const watch = () => watchLeaks(owner, { onLeak: (leak) => leaks.push(leak) });
const names = () => leaks.map(({ name, count }) => `${count} ${name}`).sort();

/** Shows that many view models and removes their views. */
function visit(count: number, create: () => object, options?) {
  for (let at = 0; at < count; at++) {
    const root = markup('');
    mount(root, create(), options);
    root.remove();
  }
}

const cached = (create: () => object) => () => cache[cache.push(create()) - 1];

/** Each of these is one death of a sentinel, with that many seconds after it. */
async function collect(times: number, seconds = 4) {
  for (let at = 0; at < times; at++) {
    await collectGarbage();
    await vi.advanceTimersByTimeAsync(seconds * 1000);
  }
}

class Leaky {}

it('names a class at five instances, once, and nothing that is freed or that the app keeps', async () => {
  class Freed {}
  class Few {}
  class Kept {}
  class Tab {}
  class Back {}
  class Shared {}
  watch();
  visit(
    6,
    cached(() => new Leaky()),
  );
  visit(
    5,
    cached(() => ({ title: '', rows: [] })),
  );
  visit(20, () => new Freed());
  visit(
    4,
    cached(() => new Few()),
  );
  visit(
    6,
    cached(() => new Kept()),
    { dispose: false },
  );
  for (let at = 0; at < 6; at++) {
    // Five different singletons are no class.
    visit(
      1,
      cached(() => ({ [`page${at}`]: true })),
    );

    const tab = markup('');
    mount(tab, new Tab());
    tab.remove();
    cache.push(tab);

    const back = new Back();
    mount(markup(''), back).dispose();
    mount(markup(''), back);

    const shared = cached(() => new Shared())();
    mount(markup(''), shared, { dispose: false }).dispose();
    mount(markup(''), shared).dispose();
  }
  await collect(6);
  expect(names()).toEqual(['5 { title, rows }', '6 Leaky']);
  expect(leaks[0].suspects).toEqual([]);

  visit(
    6,
    cached(() => new Leaky()),
  );
  visit(
    1,
    cached(() => new Few()),
  );
  await collect(5);
  expect(names()).toEqual(['5 Few', '5 { title, rows }', '6 Leaky']);
});

it('waits for three collections, however long that takes', async () => {
  watch();
  visit(
    5,
    cached(() => new Leaky()),
  );
  // The first frees the views, and the second a sentinel that had not aged.
  await collect(3, 600);
  expect(leaks).toEqual([]);
  await collect(2);
  expect(names()).toEqual(['5 Leaky']);
});

it('waits for a collection ten seconds after they left, and so passes what lets go by then', async () => {
  class Toast {}
  watch();
  visit(
    5,
    cached(() => new Toast()),
  );
  visit(
    5,
    cached(() => new Leaky()),
  );
  await collect(6, 1.5);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(leaks).toEqual([]);
  cache.splice(0, 5);
  await collect(1);
  expect(names()).toEqual(['5 Leaky']);
});

it('warns with what it knows of the cause', async () => {
  const ticked = new WeakEvent();
  const clock = observable({ frame: 0 });
  const requests = [];
  class Poller {
    poll = new AsyncCommand(this, () => new Promise((resolve) => requests.push(resolve)));
    constructor() {
      this.poll.execute();
    }
  }
  class Ticker {
    constructor() {
      ticked.on(this, () => {});
    }
  }
  class Follower {
    constructor() {
      weakReaction(
        this,
        () => clock.frame,
        () => {},
      );
    }
  }
  const timer = setInterval(() => act(() => ticked.emit(++clock.frame)), 50);
  watchLeaks(owner);
  visit(5, () => new Poller());
  // Only a forced collection would free these two.
  visit(
    5,
    cached(() => new Ticker()),
  );
  visit(
    5,
    cached(() => new Follower()),
  );
  visit(
    5,
    cached(() => new Leaky()),
  );
  await collect(6);
  clearInterval(timer);
  expect(takeWarnings().sort()).toEqual([
    expect.stringMatching(
      /^weakbind: 5 instances of Follower .*\nA source that fires often.*\nIn a test/,
    ),
    expect.stringMatching(/^weakbind: 5 instances of Leaky .*\nLook for a timer.*\nIn a test/),
    expect.stringMatching(
      /^weakbind: 5 instances of Poller .*\nA run of one of its commands.*\nIn a test/,
    ),
    expect.stringMatching(
      /^weakbind: 5 instances of Ticker .*\nA source that fires often.*\nIn a test/,
    ),
  ]);
});

it('lasts as long as its owner, which onLeak may capture, and holds nothing that it names', async () => {
  const failure = new Error('No network');
  const start = (it) => {
    it.heard = 0;
    watchLeaks(it, {
      onLeak() {
        it.heard += this === it ? 1 : NaN;
        throw failure;
      },
    });
    return new WeakRef(it);
  };
  const released = {};
  const dropped = start({});
  start(owner);
  start(released);
  visit(
    5,
    cached(() => new Leaky()),
  );
  release(released);
  await collect(6);
  expect([owner.heard, released.heard, dropped.deref()]).toEqual([1, 0, undefined]);
  expect(takeReported()).toEqual([failure]);
  expect(chargeWatchers.size).toBe(1);

  const refs = cache.splice(0).map((it) => new WeakRef(it));
  await collect(1);
  expect(refs.filter((it) => it.deref())).toEqual([]);
});

it('refuses a missing owner and a bad option, and warns of a callback in the wrong place', () => {
  expect(() => watchLeaks(undefined)).toThrow(/owner must be an object/);
  expect(() => watchLeaks(owner, { onLeak: 'log' })).toThrow(/options.onLeak must be a function/);
  watchLeaks(owner, { onleak() {} });
  const forgetful = { onLeak() {} };
  watchLeaks(forgetful).dispose();
  expect(takeWarnings()).toEqual([
    expect.stringContaining('"onleak" is no option'),
    expect.stringContaining('Pass the owner first'),
  ]);
});
