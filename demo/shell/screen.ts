import type { ConfirmDialog } from './confirm-dialog.js';

/** The view model that the shell shows under the heading. Its class needs a view. */
export type Screen = object & {
  /** While this is true, the shell asks before it leaves the screen. */
  readonly isDirty?: boolean;
  /** Takes another path of the same page. A screen without it is replaced. */
  follow?(path: string): void;
};

/** What the shell offers to its screens. */
export interface Host {
  readonly dialog: ConfirmDialog;
  /** Goes to an address, such as `#/orders`, as a link would. */
  go(hash: string): void;
}

/** What each `page.ts` exports. */
export interface Page {
  /** @param path - The address after the page's name: `1002` in `#/orders/1002`. */
  open(path: string, host: Host): Screen;
}
