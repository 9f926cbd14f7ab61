/** How a navigation reaches its entry in the history. With `follow`, the browser is there already. */
export type Move = 'push' | 'replace' | 'follow';

/** Where a router keeps its URL. Each URL here is the app's own: it has no `base`, and no `#/`. */
export interface Address {
  /** False once a newer router has taken the address bar. */
  readonly isActive: boolean;
  read(): URL;
  /** Whether a URL is on the app's own site. */
  includes(url: URL): boolean;
  /** Goes back to the entry of the screen on show, if the user has moved off it. */
  restore(): Promise<void> | undefined;
  /** Called just before the screen changes, while the page still shows the old one. */
  arrive(url: URL, move: Move, isNewScreen: boolean): void;
}

/** An address that nobody else sees or changes. Its site is that of its first navigation. */
export function memoryAddress(): Address {
  let root: string | undefined;
  return {
    isActive: true,
    read: () => new URL('http://localhost/'),
    includes: (url) => rootOf(url) === (root ??= rootOf(url)),
    restore: () => undefined,
    arrive() {},
  };
}

/** Unlike `origin`, this is not "null" for a file, or under an app's own scheme. */
export function rootOf(url: URL | Location): string {
  return `${url.protocol}//${url.host}`;
}
