/** Options of the Vite plugin. Paths are relative to Vite's `root`. */
export interface WeakbindPluginOptions {
  /** The files and folders to search for templates. Default: all of `root`. */
  paths?: readonly string[];
  /** The `tsconfig.json` to use. Default: that of each view model. */
  project?: string;
  /** Whether a warning counts as a mistake: it shows in the overlay, and fails a build. Default `false`. */
  strict?: boolean;
  /** `false` leaves the leak watcher and `weakbind.inspect` out of `vite dev`. Default `true`. */
  devtools?: boolean;
  /** `false` leaves the checker out, as an app with no TypeScript must. Default `true`. */
  check?: boolean;
  /** Ships only the bindings, controls and converters that the templates in the app's modules use. */
  link?: boolean | LinkOptions;
}

/** What `link` takes beside `true`. */
export interface LinkOptions {
  /**
   * Bindings and converters that no module's markup shows, as in a server's pages. `syntax` stands
   * for `==`, `$'…'`, `[key]`, and your own converters and bindings.
   */
  include?: readonly string[];
}
