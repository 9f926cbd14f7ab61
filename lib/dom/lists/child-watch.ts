import { observerFor } from '../engine/presence.js';

// A long list must know that no script has moved its rows, without looking at each of them. So its
// parent is observed, except while a list changes it. The first change by anything else ends that.

interface ChildWatch {
  readonly observer: MutationObserver;
  /** The lists that found their rows in order since the observer began. */
  readonly lists: WeakSet<object>;
}

const watches = new WeakMap<Node, ChildWatch>();

/** Notes that a list's rows are in order now. */
export function watchChildren(parent: Node, list: object): void {
  let watch = currentWatch(parent);
  if (!watch) {
    const Observer = observerFor(parent);
    watch = { observer: new Observer(onChange), lists: new WeakSet() };
    watch.observer.observe(parent, { childList: true });
    watches.set(parent, watch);
  }
  watch.lists.add(list);
}

/** Whether only lists have changed the children since `watchChildren`. */
export function isUndisturbed(parent: Node, list: object): boolean {
  return !!currentWatch(parent)?.lists.has(list);
}

/** Runs a list's own changes to the children. */
export function changeChildren(parent: Node, change: () => void): void {
  const observer = currentWatch(parent)?.observer;
  observer?.disconnect();
  try {
    change();
  } finally {
    observer?.observe(parent, { childList: true });
  }
}

function currentWatch(parent: Node): ChildWatch | undefined {
  const observer = watches.get(parent)?.observer;
  if (observer) onChange(observer.takeRecords(), observer);
  return watches.get(parent);
}

function onChange([record]: MutationRecord[], observer: MutationObserver): void {
  if (!record) return;
  observer.disconnect();
  watches.delete(record.target);
}
