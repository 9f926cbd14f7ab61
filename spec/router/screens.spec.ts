import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, Interaction, release, WeakEvent, weakReaction } from 'weakbind';
import { Router } from 'weakbind/router';
import { collectGarbage, expectNoLeaks } from 'weakbind/testing';
import { chargeWatchers } from '../../lib/lifetime/charge.js';
import { ViewModelRef } from '../../lib/view-model/view-model-ref.js';
import { takeReported } from '../support/reported.js';
import { deferred, Page, start, task } from './app.js';

describe('a screen that is left', () => {
  it('is disposed once and released, before it can react to the new url', async () => {
    const [heard, event] = [[], new WeakEvent<string>()];
    const screen = { dispose: vi.fn() };
    const { router } = await start({ '/plain': () => screen });
    await router.go('/plain');
    event.on(screen, (text) => heard.push(text));
    weakReaction(
      screen,
      () => router.url.search,
      (search) => heard.push(search),
    );
    await router.go('?here');
    await router.go('/?gone');
    event.emit('late');
    expect([heard, screen.dispose.mock.calls.length]).toEqual([['?here'], 1]);
  });

  it('finishes its runs first, even if the component that showed it unmounts', async () => {
    const { router } = await start();
    const [home, request, component] = [router.screen, deferred(), {}];
    new ViewModelRef(component, home);
    const saving = home.save.execute(request.promise);
    await router.go('/page/1');
    release(component);
    expect(home.disposed).toBe(false);
    request.resolve();
    expect((await saving).status).toBe('completed');
    await vi.waitUntil(() => home.disposed, { interval: 1 });
  });

  it('ends though it was never drawn, and a run awaits an answer', async () => {
    const { router } = await start();
    const home = router.screen;
    const confirm = new Interaction(home);
    const asking = new AsyncCommand(home, () => confirm.ask('Erase?')).execute();
    await router.go('/page/1');
    await vi.waitUntil(() => home.disposed, { interval: 1 });
    expect(await asking).toEqual({ status: 'completed', value: undefined });
  });

  it('ends even if a component shows it with dispose: false', async () => {
    const { router } = await start();
    const home = router.screen;
    new ViewModelRef(router, home, { dispose: false });
    await router.go('/page/1');
    expect(home.disposed).toBe(true);
  });

  it('lives on if it is kept, also when overtaken and when the router ends', async () => {
    const [inbox, chunk] = [new Page('inbox'), deferred()];
    const { router, owner, shown } = await start({
      '/inbox': ({ keep }) => keep(inbox),
      '/slow': async ({ keep }) => keep(await chunk.promise),
    });
    void router.go('/slow');
    await task();
    await router.go('/');
    chunk.resolve(inbox);
    for (const url of ['/inbox', '/', '/inbox']) await router.go(url);
    expect(shown()).toBe('inbox at /inbox');
    release(owner);
    expect(inbox.disposed).toBe(false);
  });

  it('cannot be shown again without keep', async () => {
    const inbox = { name: 'inbox' };
    const { router, shown } = await start({ '/inbox': () => inbox, '/mail': () => inbox });
    for (const url of ['/inbox', '/mail', '/']) expect(await router.go(url)).toBe(true);
    expect([await router.go('/inbox'), shown()]).toEqual([false, 'home at /']);
    expect(takeReported()).toMatchObject([
      { code: 'invalid-route', message: expect.stringContaining('keep(screen)') },
    ]);
  });

  it('may navigate as it ends', async () => {
    const { router, shown } = await start({
      '/a': () => ({ dispose: () => router.go('/page/2') }),
    });
    await router.go('/a');
    expect(await router.go('/page/1')).toBe(true);
    await task();
    expect(shown()).toBe('2 at /page/2');
  });
});

describe('leaks', () => {
  it('are seen by expectNoLeaks, which passes over a kept screen', async () => {
    const inbox = new Page();
    const { router } = await start({ '/inbox': ({ keep }) => keep(inbox) });
    await expectNoLeaks(async () => {
      await router.go('/page/1');
      await router.go('/inbox');
    });
    expect(router.screen).toBe(inbox);
  });

  it('are watched from the moment that a screen is left, though a run never ends', async () => {
    const { router } = await start({ '/inbox': ({ keep }) => keep(new Page('inbox')) });
    const events = [];
    const watcher = (screen, event) => events.push(`${screen.name} ${event}`);
    void router.screen.save.execute(deferred().promise);
    chargeWatchers.add(watcher);
    for (const url of ['/inbox', '/page/1']) await router.go(url);
    chargeWatchers.delete(watcher);
    expect(events).toEqual(['inbox kept', 'home left', '1 taken']);
  });

  it('end with a collected router, whose screen something else holds', async () => {
    const screens = [new Page(), new Page()];
    const routerOf = (screen) => new Router({}, { '/': () => screen }, { history: 'memory' });
    void routerOf(screens[0]);
    const control = routerOf(screens[1]);
    await task();
    await collectGarbage();
    expect(screens.map((screen) => screen.disposed)).toEqual([true, false]);
    expect(control.screen).toBe(screens[1]);
  });
});
