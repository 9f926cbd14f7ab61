// A server activates nothing and loads nothing unasked, and a part of a page that React hydrates late
// must render what the server did. The adapters set this state, and commands and resources read it.
import type { IAtom } from 'mobx';

export const serverRendering: {
  /** Whether a server's view is reading. */
  isReading?: boolean;
  /** Whether React is activating a view model, so that what starts now did not start on the server. */
  isActivating?: boolean;
  /** Present during a read that hydrates. It changes after that read, so that nothing stays cached. */
  hydration?: IAtom;
} = {};

/** Whether what only a browser starts must read as if it had never started. Observable. */
export function isHydrating(): boolean {
  serverRendering.hydration?.reportObserved();
  return !!serverRendering.hydration;
}
