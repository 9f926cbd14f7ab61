import { describe, expect, it } from 'vitest';
import { Router } from 'weakbind/router';
import { Page } from '../app.js';

const routes = {
  '/page/:id': async ({ params }) => new Page(params.id),
  '/old': ({ redirect }) => redirect('/page/new'),
};

describe('a router on a server', () => {
  it('serves requests side by side, by path or by whole URL, and activates nothing', async () => {
    const answers = ['/page/1', 'https://shop.test/old'].map(async (url) => {
      const router = new Router({}, routes, { history: 'memory' });
      await router.go(url);
      return [router.url.href, router.screen.name, router.screen.active];
    });
    expect(await Promise.all(answers)).toEqual([
      ['http://localhost/page/1', '1', false],
      ['https://shop.test/page/new', 'new', false],
    ]);
  });

  it('says which history it needs', () => {
    expect(() => new Router({}, routes)).toThrow(/"memory" where there is no window/);
  });
});
