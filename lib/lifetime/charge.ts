// A view model is in weakbind's charge when a mount, an adapter or a router will end it. Once its
// view has gone it should be garbage, which is what `expectNoLeaks` and `watchLeaks` check.

/** `left` comes when the last view that shows it has been unmounted or collected. */
export type ChargeWatcher = (viewModel: object, event: 'taken' | 'left' | 'kept') => void;

export const chargeWatchers = new Set<ChargeWatcher>();

export function noteCharge(...args: Parameters<ChargeWatcher>): void {
  for (const watcher of chargeWatchers) watcher(...args);
}
