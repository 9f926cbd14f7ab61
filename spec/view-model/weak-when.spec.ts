import { getObserverTree, observable, runInAction, when } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, diagnostics, release, ViewModel, weakWhen } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { alive, dropped, expectRefusal, flush, throwing } from '../lifetime/fixtures.js';
import { takeWarnings } from '../support/reported.js';

function createSession() {
  const user = observable.box(null);
  return {
    user,
    signIn: () => (runInAction(() => user.set('ann')), flush()),
    isObserved: () => !!getObserverTree(user).observers,
  };
}

it('resolves to true, at once or later, with `this` set to the owner, and leaves nothing', async () => {
  const { user, signIn, isObserved } = createSession();
  const [owner, before] = [{ user }, diagnostics().subscriptions];
  const waiting = weakWhen(owner, function () {
    return this.user.get();
  });
  expect([await weakWhen(owner, () => true), isObserved()]).toEqual([true, true]);
  await signIn();
  expect([await waiting, isObserved()]).toEqual([true, false]);
  expect(diagnostics().subscriptions).toBeLessThanOrEqual(before);
});

it.each([
  ['release', ({ owner }) => release(owner)],
  ['its signal', ({ controller }) => controller.abort()],
  ['its timeout', () => vi.advanceTimersByTime(100)],
])('resolves to false at %s, and stops observing', async (_, end) => {
  vi.useFakeTimers();
  const { user, isObserved } = createSession();
  const [owner, controller] = [{}, new AbortController()];
  const waiting = weakWhen(owner, () => user.get(), { signal: controller.signal, timeout: 100 });
  end({ owner, controller });
  expect([await waiting, isObserved(), vi.getTimerCount()]).toEqual([false, false, 0]);
});

it('never asks for a disposed view model, or a signal that has aborted', async () => {
  const [disposed, predicate] = [new ViewModel(), vi.fn(() => true)];
  disposed.dispose();
  expect(await weakWhen(disposed, predicate)).toBe(false);
  expect(await weakWhen({}, predicate, { signal: AbortSignal.abort() })).toBe(false);
  expect(predicate).not.toHaveBeenCalled();
});

it('rejects if the predicate throws, or gives a promise', async () => {
  await expect(weakWhen({}, throwing('broken'))).rejects.toBe('broken');
  await expect(weakWhen({}, async () => false)).rejects.toThrow(/not a promise/);
});

it('refuses a missing owner and a callback, and warns of an unknown option', async () => {
  expectRefusal(() => weakWhen(() => true), 'invalid-handler', 'predicate');
  expectRefusal(() => weakWhen({}, Boolean, () => {}), 'invalid-option', 'options');
  await weakWhen({}, () => true, { timout: 5 });
  expect(takeWarnings()).toEqual([expect.stringMatching(/"timout".*timeout/)]);
});

describe('its lifetime', () => {
  class Screen {
    readonly greet = new AsyncCommand(this, (wait) => this.welcome(wait));
    constructor(
      readonly name,
      readonly log,
    ) {}
    async welcome(wait) {
      if (await wait(this)) this.log.push(this.name);
    }
  }

  it("frees an owner that waits for ever, which MobX's when holds, and a living one resumes", async () => {
    const { user, signIn } = createSession();
    const [log, controller] = [[], new AbortController()];
    const options = { signal: controller.signal, timeout: 60_000 };
    const start = (name, wait = (owner) => weakWhen(owner, () => owner && user.get(), options)) => {
      const screen = new Screen(name, log);
      void screen.welcome(wait);
      return screen;
    };
    const living = start('living');
    const refs = [
      dropped(() => start('dropped')),
      dropped(() => start('held', () => when(() => !!user.get()).then(() => true))),
    ];
    expect(await alive(...refs)).toEqual([false, true]);
    await collectGarbage();
    await signIn();
    expect(log).toEqual([living.name, 'held']);
    controller.abort();
  });

  it('holds the owner while a run is under way, whichever came first, and no longer', async () => {
    const [{ user, signIn }, never, log] = [createSession(), createSession(), []];
    const start = (name, run) =>
      dropped(() => {
        const screen = new Screen(name, log);
        void screen.welcome((owner) => weakWhen(owner, () => never.user.get()));
        run(screen);
        return screen;
      });
    const refs = [
      start('inside', (screen) => screen.greet.execute(() => weakWhen(screen, () => user.get()))),
      start('before', (screen) => {
        const ready = weakWhen(screen, () => user.get());
        void screen.greet.execute(() => ready);
      }),
    ];
    expect(await alive(...refs)).toEqual([true, true]);
    await signIn();
    expect(log).toEqual(['inside', 'before']);
    expect([await alive(...refs), never.isObserved()]).toEqual([[false, false], false]);
  });
});
