/**
 * A router whose screens are view models. It needs no `weakbind/dom`, so it serves the adapters and
 * a server too.
 *
 * @packageDocumentation
 */
export type { ParamNames, Route, RouteContext } from './router/routes.js';
export { Router, type RouterOptions } from './router/router.js';
