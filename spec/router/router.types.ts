import { expectTypeOf } from 'vitest';
import { Router, type RouteContext } from 'weakbind/router';

class Screen {
  constructor(readonly router?: Router) {}
}

export class Shell {
  readonly inbox = new Screen();
  // The annotation lets a route name the router that it belongs to.
  readonly router: Router = new Router(this, {
    '/': ({ params }) => {
      expectTypeOf(params).not.toHaveProperty('id');
      return new Screen(this.router);
    },
    '/users/:user/posts/:post': ({ params }) => {
      expectTypeOf(params).toEqualTypeOf<{ readonly user: string; readonly post: string }>();
      return new Screen();
    },
    '/files/:drive/*': async ({ params, url, signal, redirect }) => {
      expectTypeOf(params).toEqualTypeOf<{ readonly drive: string }>();
      expectTypeOf([url, signal] as const).toEqualTypeOf<readonly [URL, AbortSignal]>();
      return params.drive ? new Screen() : redirect('/');
    },
    '/inbox': ({ keep }) => {
      expectTypeOf(keep(this.inbox)).toEqualTypeOf<Screen>();
      return keep(this.inbox);
    },
    // @ts-expect-error There is no such parameter.
    '/article/:slug': ({ params }) => ({ id: params.id }),
    // @ts-expect-error A route gives something.
    '/nothing': () => {},
  });
}

const article = ({ params }: RouteContext<'/article/:slug'>) => ({ slug: params.slug.trim() });
const guard = ({ redirect }: RouteContext) => redirect('/login');
const router = new Router({}, { '/article/:slug': article, '/admin/:page': guard, '*': guard });
// @ts-expect-error The route needs another parameter.
new Router({}, { '/article/:id': article });

expectTypeOf(router).toExtend<Router>();
expectTypeOf(router.go('/')).toEqualTypeOf<Promise<boolean>>();
// @ts-expect-error Only a navigation changes it.
router.screen = {};
// @ts-expect-error There is no such history.
new Router({}, {}, { history: 'html5' });
new Router({}, {}, { confirmLeave: (): Promise<boolean | undefined> => Promise.resolve(true) });
