import { autorun, observable, runInAction } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { release } from 'weakbind';
import { Router } from 'weakbind/router';
import { takeReported, takeWarnings } from '../support/reported.js';
import { deferred, Page, start, task } from './app.js';

const memory = { history: 'memory' } as const;

describe('matching', () => {
  const patterns = ['/', '/a/new', '/a/:id', '/a/:id/b/:part/', '/v1.0/café', '/files/*', '*'];

  it.each([
    ['/?q=1#top', '/', {}],
    ['/a/new', '/a/new', {}],
    ['/a/7/', '/a/:id', { id: '7' }],
    ['/a/7/b/8', '/a/:id/b/:part/', { id: '7', part: '8' }],
    ['/a/x%2Fb%2Fy', '/a/:id', { id: 'x/b/y' }],
    ['/a/%2541', '/a/:id', { id: '%41' }],
    ['/a/%3Cb%3E%3F%23+', '/a/:id', { id: '<b>?#+' }],
    ['/v1.0/caf%C3%A9', '/v1.0/café', {}],
    ['/files', '/files/*', {}],
    ['/files/x/y', '/files/*', {}],
    ...['/v1x0/café', '/filesx', '/a', '/a//', '/a/7/b', '/a/%E0%A4%A', '/files/%'].map((path) => [
      path,
      '*',
      {},
    ]),
  ])('gives %s to %s', async (path, pattern, params) => {
    const routes = patterns.map((pattern) => [pattern, ({ params }) => ({ pattern, params })]);
    const router = new Router({}, Object.fromEntries(routes), memory);
    await router.go(path);
    expect(router.screen).toEqual({ pattern, params });
  });

  it('answers isAt exactly, unless the path ends in /*, and is tracked', async () => {
    const { router } = await start();
    const seen = [];
    const stop = autorun(() => seen.push(router.isAt('/page/*')));
    await router.go('/page/a b?x');
    stop();
    expect(seen).toEqual([false, true]);
    const yes = ['/page/a b', '/page/a%20b/', '/page/a b/*', '/*'];
    const no = ['/', '/page', '/pa/*', '/page/:id', '/%'];
    expect([...yes, ...no].filter((path) => router.isAt(path))).toEqual(yes);
  });
});

describe('navigating', () => {
  it('starts in a microtask, with the owner built and as this', async () => {
    class Shell {
      readonly router = new Router(
        this,
        {
          '/'() {
            return new Page(this.name);
          },
        },
        memory,
      );
      readonly name = 'built';
    }
    const { router } = new Shell();
    expect([router.screen, router.isNavigating]).toEqual([undefined, true]);
    await task();
    expect([router.screen.name, router.isNavigating]).toEqual(['built', false]);
  });

  it('lets an early go take the place of the first navigation', async () => {
    const home = vi.fn();
    const router = new Router({}, { '/': home, '/b': () => new Page() }, memory);
    expect(await router.go('/b')).toBe(true);
    expect(home).not.toHaveBeenCalled();
  });

  it('keeps the old screen and url until the new screen is made', async () => {
    const chunk = deferred();
    const { router, shown } = await start({ '/slow': () => chunk.promise });
    const going = router.go('/slow');
    await task();
    expect([shown(), router.isNavigating]).toEqual(['home at /', true]);
    chunk.resolve(new Page('slow'));
    expect([await going, shown(), router.isNavigating]).toEqual([true, 'slow at /slow', false]);
  });

  it('lets the newest win, aborts the other at once, and ends its late screen', async () => {
    const [chunk, signals] = [deferred(), []];
    const { router, shown } = await start({
      '/slow': ({ signal }) => signals.push(signal) && chunk.promise,
    });
    const slow = router.go('/slow');
    await task();
    const fast = router.go('/page/1');
    expect([signals[0].aborted, await slow, await fast]).toEqual([true, false, true]);
    const late = new Page();
    chunk.resolve(late);
    await task();
    expect([shown(), late.disposed]).toEqual(['1 at /page/1', true]);
  });

  it('ignores the failure of a route that was overtaken', async () => {
    const chunk = deferred();
    const { router } = await start({ '/slow': () => chunk.promise });
    void router.go('/slow');
    await task();
    await router.go('/');
    chunk.reject(new Error('Aborted'));
    await task();
    expect(router.error).toBeUndefined();
  });

  it('keeps a screen while its pattern and parameters stay', async () => {
    const { router, shown } = await start({ '/settings/*': () => new Page('settings') });
    const screensAt = async (...urls) => {
      const screens = new Set();
      for (const url of urls) screens.add((await router.go(url)) && router.screen);
      return screens.size;
    };
    expect(await screensAt('/settings', '/settings/mail', '?page=2', '#top')).toBe(1);
    expect(shown()).toBe('settings at /settings/mail?page=2#top');
    expect(await screensAt('/page/1', '/page/1/', '/page/%31', '2')).toBe(2);
  });

  it('gives a url that can be changed and gone to', async () => {
    const { router, shown } = await start();
    const { url } = router;
    url.searchParams.set('page', '2');
    expect(shown()).toBe('home at /');
    await router.go(url);
    expect(shown()).toBe('home at /?page=2');
  });

  it('does not track a route', async () => {
    const user = observable.box('ada');
    const route = vi.fn(() => new Page(user.get()));
    const { router } = await start({ '/me': route });
    const stop = autorun(() => void router.go('/me'));
    await task();
    runInAction(() => user.set('grace'));
    await task();
    stop();
    expect(route).toHaveBeenCalledOnce();
  });

  it('follows 20 redirects, each relative to the one before', async () => {
    const { router, shown } = await start({
      '/count/:n': ({ params: { n }, redirect }) => (+n ? redirect(`${n - 1}`) : new Page('zero')),
    });
    expect([await router.go('/count/20'), shown()]).toEqual([true, 'zero at /count/0']);
    expect(await router.go('/count/21', { force: true })).toBe(false);
    expect(takeReported()).toMatchObject([{ code: 'redirect-loop' }]);
  });

  it('with force, asks nothing and runs the route of the screen on show', async () => {
    let user = 'ada';
    const { router, shown, questions } = await start({
      '/me': ({ redirect }) => (user ? new Page(user) : redirect('/page/login')),
    });
    await router.go('/me');
    router.screen.edit();
    user = '';
    await router.go(router.url, { force: true });
    expect([shown(), questions]).toEqual(['login at /page/login', []]);
  });

  it('does nothing once its owner is released', async () => {
    const { owner, router } = await start({ '/slow': () => deferred().promise });
    const [home, going] = [router.screen, router.go('/slow')];
    await task();
    release(owner);
    expect([await going, await router.go('/page/1'), home.disposed]).toEqual([false, false, true]);
    expect([router.screen, router.isNavigating]).toEqual([undefined, false]);
  });
});

describe('a failure', () => {
  const [thrown, lost] = [new Error('No such record'), new TypeError('Failed to fetch')];
  const routes = {
    '/ping': ({ redirect }) => redirect('/pong'),
    '/pong': ({ redirect }) => redirect('/ping'),
    '/throws': () => {
      throw thrown;
    },
    '/chunk': () => Promise.reject(lost),
    '/nothing': ({ redirect }) => void redirect('/'),
    '/class': () => Page,
    '/login': ({ url, redirect }) => redirect(url.searchParams.get('next')),
  };
  const own = (code, text) => ({ code, message: expect.stringContaining(text) });

  it.each([
    ['/nowhere', own('unknown-route', 'No route matches "/nowhere"')],
    ['/page/%', own('unknown-route', '"/page/%"')],
    ['/ping', own('redirect-loop', 'More than 20 redirects')],
    ['/throws', thrown],
    ['/chunk', lost],
    ['/nothing', own('invalid-route', '"/nothing" must be an object, but got undefined')],
    ['/class', own('invalid-route', 'got a function. Return a new view model')],
    ['/login?next=//other.test/', own('unknown-route', 'is not in this app')],
    ['/login', own('invalid-argument', 'got null')],
    ['javascript:void 0', own('unknown-route', 'is not in this app')],
    ['http://', { name: 'TypeError' }],
  ])('at %s is reported, and changes only error', async (url, error) => {
    const { router, shown } = await start(routes);
    expect(await router.go(url)).toBe(false);
    expect(router.error).toMatchObject(error);
    expect(takeReported()).toEqual([router.error]);
    expect([shown(), router.screen.disposed, router.isNavigating]).toEqual([
      'home at /',
      false,
      false,
    ]);
    await router.go('/page/1');
    expect(router.error).toBeUndefined();
  });
});

describe('a bad argument', () => {
  const route = () => ({});

  it.each(['', 'users', '/a/*/b', '/a*', '/:', '/:id?', '/:a-:b', '/a?q', '/a//b', '/100%'])(
    'is the pattern "%s"',
    (pattern) => {
      expect(() => new Router({}, { [pattern]: route }, memory)).toThrow(/A pattern must be like/);
    },
  );

  it('is thrown at the call', async () => {
    const { router } = await start();
    expect(() => new Router(undefined, {}, memory)).toThrow(/owner must be/);
    expect(() => new Router({ '/': route })).toThrow(/routes must be.*owner first/);
    expect(() => new Router({}, { '/': new Page() }, memory)).toThrow(/"\/" must be a function/);
    expect(() => new Router({}, {}, { history: 'html5' })).toThrow(/"path", "hash" or "memory"/);
    expect(() => new Router({}, {}, { base: 1 })).toThrow(/options.base/);
    expect(() => router.go(-1)).toThrow(/a string or a URL/);
    expect(() => router.go('/', true)).toThrow(/options must be/);
    expect(() => router.isAt()).toThrow(/path must be/);
    await router.go('/', { replaceState: true });
    expect(takeWarnings()).toEqual([expect.stringContaining('"replaceState" is no option')]);
  });
});
