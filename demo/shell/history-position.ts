let last = -1;

/**
 * The place of the current entry in the tab's history, for `history.go`. Call it at each change of
 * address: an entry that has no place yet is new, so it comes after the one that was seen last.
 */
export function historyPosition(): number {
  const state: { position?: number } | null = history.state;
  last = state?.position ?? last + 1;
  history.replaceState({ position: last }, '');
  return last;
}

/** A click on a link to the current address would clear the entry's state, and its place with it. */
export function ignoreLinkToHere(click: MouseEvent) {
  const link = click.target instanceof Element && click.target.closest('a');
  const opensElsewhere = click.ctrlKey || click.metaKey || click.shiftKey;
  if (link && link.href === location.href && !opensElsewhere) click.preventDefault();
}
