import { runInAction } from 'mobx';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { release } from 'weakbind';
import { mount } from 'weakbind/dom';
import { Page, start, task } from '../../router/app.js';
import { atEndOfTest } from '../../support/clean-ups.js';
import { takeReported } from '../../support/reported.js';
import { markup } from '../view.js';

const address = () => location.href.slice(location.origin.length);
const until = (check) => vi.waitFor(check, { interval: 2 });

function startAt(url, routes = {}, options = {}) {
  // A push, which drops the entries that an earlier test left ahead.
  history.pushState(null, '', url);
  return start(routes, { history: 'path', ...options });
}

/** Says whether the router took the click. jsdom is kept from following the others. */
async function click(link: Element, init = {}) {
  let isTaken;
  const last = (event) => {
    isTaken = event.defaultPrevented;
    event.preventDefault();
  };
  addEventListener('click', last, { once: true });
  link.dispatchEvent(
    new MouseEvent('click', { bubbles: true, cancelable: true, composed: true, ...init }),
  );
  await task();
  return isTaken;
}
const linkTo = (href) => markup(`<a href="${href}"></a>`).firstElementChild;

beforeEach(() => {
  atEndOfTest(() => history.replaceState(null, '', '/'));
});

describe('links', () => {
  it.each([
    '<a href="/page/1"><b id="it"></b></a>',
    '<a id="it" href="page/1" target="_self"></a>',
    '<map><area id="it" href="/page/1"></map>',
    '<svg><a href="/page/1"><text id="it"></text></a></svg>',
  ])('are followed from %s, in a shadow root too', async (html) => {
    const { shown } = await startAt('/');
    const root = markup('').attachShadow({ mode: 'open' });
    root.innerHTML = html;
    expect(await click(root.querySelector('#it'))).toBe(true);
    expect([shown(), address()]).toEqual(['1 at /page/1', '/page/1']);
  });

  it.each([
    ...['ctrlKey', 'metaKey', 'shiftKey', 'altKey', 'button'].map((key) => [
      'href="/page/1"',
      { [key]: 1 },
    ]),
    ['href="/page/1" target="_blank"'],
    ['href="/page/1" download'],
    ['href="/page/1" rel="noopener external"'],
    ['href="https://other.test/page/1"'],
    ['href="mailto:ada@other.test"'],
    ['href="http://"'],
    ['href="/report.pdf"'],
    ['href="#section"'],
    ['name="top"'],
  ])("are the browser's with %s %o", async (attributes, init?) => {
    const { shown } = await startAt('/', { '*': () => new Page() });
    expect(await click(markup(`<a ${attributes}></a>`).firstElementChild, init)).toBe(false);
    expect(shown()).toBe('home at /');
  });

  it('are left alone when a handler has prevented the default', async () => {
    const { shown } = await startAt('/');
    const link = linkTo('/page/1');
    link.addEventListener('click', (event) => event.preventDefault());
    await click(link);
    expect(shown()).toBe('home at /');
  });

  it('add no entry for the current address, a redirect or a replace', async () => {
    const { router } = await startAt('/', { '/old': ({ redirect }) => redirect('/page/1') });
    const { length } = history;
    for (const href of ['/', '/old', '/old', '/page/1']) await click(linkTo(href));
    await router.go('/page/2', { replace: true });
    expect([history.length - length, address()]).toEqual([1, '/page/2']);
  });

  it('go only to the newest router, and to none once that is released', async () => {
    const dropped = await startAt('/');
    const newest = await startAt('/');
    const inMemory = await start();
    await click(linkTo('/page/1'));
    expect(await dropped.router.go('/page/2')).toBe(false);
    expect([dropped, inMemory, newest].map(({ shown }) => shown())).toEqual([
      'home at /',
      'home at /',
      '1 at /page/1',
    ]);
    release(newest.owner);
    expect(await click(linkTo('/page/3'))).toBe(false);
  });
});

describe('the address', () => {
  it.each(['/shop', '/shop/', 'shop'])('has the base %s, which no path includes', async (base) => {
    const { router, shown } = await startAt('/shop', {}, { base });
    expect([shown(), address()]).toEqual(['home at /', '/shop']);
    await router.go('/page/1?q');
    expect(address()).toBe('/shop/page/1?q');
    for (const href of ['/page/2', '/shopping/page/2'])
      expect(await click(linkTo(href))).toBe(false);
    await click(linkTo('/shop/page/3'));
    expect(shown()).toBe('3 at /page/3');
  });

  it('can be in the hash, with a query and a fragment of its own', async () => {
    const { router, shown } = await startAt('/app.html?v=1#/page/1?q=2', {}, { history: 'hash' });
    expect(router.url.searchParams.get('q')).toBe('2');
    await click(linkTo('#notes'));
    expect([shown(), location.hash]).toEqual(['1 at /page/1?q=2#notes', '#/page/1?q=2#notes']);
    await click(linkTo('#/page/2'));
    expect(address()).toBe('/app.html?v=1#/page/2');
    expect(await click(linkTo('/page/3'))).toBe(false);
    location.hash = '/page/4';
    await until(() => expect(shown()).toBe('4 at /page/4'));
  });

  it.each(['path', 'hash'])('stays on this host for two slashes in the %s', async (history) => {
    const url = `${location.origin}/${history === 'hash' ? '#/' : ''}/other.test/`;
    const { router } = await startAt(url, { '*': () => new Page() }, { history });
    await router.go('?q');
    expect([router.url.host, location.href]).toEqual([location.host, `${url}?q`]);
  });

  it('is put back when the route fails at Back', async () => {
    let isBroken = false;
    const { router, shown } = await startAt('/a', { '/a': () => (isBroken ? null : new Page()) });
    await router.go('/page/1');
    isBroken = true;
    history.back();
    await until(() => expect(takeReported()).toHaveLength(1));
    await until(() => expect(address()).toBe('/page/1'));
    expect([shown(), router.error.code]).toEqual(['1 at /page/1', 'invalid-route']);
  });

  it("starts from the screen's own entry when a go overtakes the question of Back", async () => {
    const { router, questions, shown } = await startAt('/');
    await router.go('/page/1');
    router.screen.edit();
    history.back();
    await until(() => expect(questions).toHaveLength(1));
    await router.go('/page/2', { replace: true, force: true });
    history.back();
    await until(() => expect(shown()).toBe('home at /'));
    history.forward();
    await until(() => expect(shown()).toBe('2 at /page/2'));
  });

  it("keeps the app's own history.state", async () => {
    history.pushState({ mine: 1 }, '', '/');
    const { router } = await start({}, { history: 'path' });
    await router.go('?q', { replace: true });
    expect(history.state.mine).toBe(1);
  });
});

describe('the page', () => {
  it("has the screen's pageTitle, or else its own title", async () => {
    document.title = 'Shop';
    const { router } = await startAt('/');
    runInAction(() => (router.screen.pageTitle = '<Home>'));
    expect(document.title).toBe('<Home>');
    await router.go('/page/1');
    expect(document.title).toBe('Shop');
  });

  it('binds to the router', async () => {
    const { router } = await startAt('/');
    const root = markup(`<a href="/page/1" data-bind="class.on: router.isAt('/page/1')"></a>
      <i data-bind="text: router.url.pathname"></i>
      <template data-bind="view: router.screen"><b data-bind="text: name"></b></template>`);
    mount(root, { router });
    await click(root.querySelector('a'));
    expect([...root.querySelectorAll('.on, i, b')].map((it) => it.textContent)).toEqual([
      '',
      '/page/1',
      '1',
    ]);
  });
});
