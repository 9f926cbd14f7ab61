import { checkHandler, refuse } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';

/** The names of the parameters in a pattern: `'id'` for `'/notes/:id'`. */
export type ParamNames<P extends string> = P extends `${string}/:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<`/${Tail}`>
    : Rest
  : never;

/** What a route is given. Its functions are bound, so destructure freely. */
export interface RouteContext<P extends string = string> {
  /** The value of each `:name` in the pattern, decoded. */
  readonly params: Readonly<Record<string extends P ? string : ParamNames<P>, string>>;
  /** Where the navigation is going. The router's own `url` changes only when it arrives. */
  readonly url: URL;
  /** Aborts if the navigation will not arrive. */
  readonly signal: AbortSignal;
  /** Return its result to go elsewhere, with no entry in the history for this address. */
  readonly redirect: (url: string | URL) => object;
  /** Marks a screen that the app keeps, so that the router never ends it. Returns the screen. */
  readonly keep: <S extends object>(screen: S) => S;
}

/** Gives a screen or a redirect, or a promise of one. */
export type Route<P extends string = string> = (context: RouteContext<P>) => object;

export class Redirect {
  constructor(readonly to: string | URL) {}
}

export function redirect(url: string | URL): Redirect {
  checkUrl(url);
  return new Redirect(url);
}

/** A `URL` is known by its shape, since it may come from another realm. */
export function checkUrl(url: string | URL): void {
  if (typeof url !== 'string' && typeof url?.href !== 'string') {
    refuse('invalid-argument', 'url', 'a string or a URL', url);
  }
}

export interface Match {
  readonly pattern: string;
  readonly route: Route;
  readonly params: Record<string, string>;
  /** The same for two addresses that share a screen. */
  readonly key: string;
}

/** Each segment is text or a `:name`, and the last may be `*`. */
const validPattern = /^(\*|(\/(:\w+|[^/:*?#][^/*?#]*))*(\/\*?)?)$/;

export class RouteTable {
  readonly #routes: [pattern: string, route: Route][];

  constructor(routes: object) {
    if (typeof routes !== 'object' || !routes) {
      refuse('invalid-argument', 'routes', 'an object', routes, 'Pass the owner first.');
    }
    this.#routes = Object.entries(routes);
    for (const [pattern, route] of this.#routes) {
      if (!pattern || !validPattern.test(pattern) || !segmentsOf(pattern)) {
        refuse('invalid-route', 'A pattern', 'like "/users/:id", "/files/*" or "*"', pattern);
      }
      checkHandler(route, `The route "${pattern}"`);
      // A pattern is a path too, whose `:name` or `*` only a pattern that is as wide takes.
      const first = explains && !pattern.includes('*') ? this.find(pattern)?.pattern : undefined;
      if (first && first !== pattern) {
        warn(
          `The route "${pattern}" is never used, as "${first}" matches first. Put it before that.`,
        );
      }
    }
  }

  /** The first route that matches. */
  find(path: string): Match | undefined {
    for (const [pattern, route] of this.#routes) {
      const params = pattern === '*' ? {} : match(pattern, path);
      if (params) return { pattern, route, params, key: JSON.stringify([pattern, params]) };
    }
    return undefined;
  }
}

/** The parameters, if `path` fits `pattern`. Without `hasParams`, a colon is only text. */
export function match(
  pattern: string,
  path: string,
  hasParams = true,
): Record<string, string> | undefined {
  const takesRest = pattern.endsWith('/*');
  const expected = segmentsOf(takesRest ? pattern.slice(0, -2) : pattern);
  const found = segmentsOf(path);
  if (!expected || !found || (!takesRest && found.length > expected.length)) return undefined;
  const params: [string, string][] = [];
  for (const [index, segment] of expected.entries()) {
    const value = found[index];
    if (hasParams && segment.startsWith(':') && value) params.push([segment.slice(1), value]);
    else if (segment !== value) return undefined;
  }
  return Object.fromEntries(params);
}

/** Split first and decoded afterwards, so `%2F` stays in its segment. None for a malformed escape. */
function segmentsOf(path: string): string[] | undefined {
  try {
    return path.replace(/\/$/, '').split('/').map(decodeURIComponent);
  } catch {
    return undefined;
  }
}
