import { ownedBy } from './own.js';

/** The outcomes that each owner's commands have yet to give. */
const pendingRuns = new WeakMap<object, Set<Promise<unknown>>>();
/** Called when one of an owner's runs starts or ends. */
const runWatchers = new WeakMap<object, Set<() => void>>();
/** A root, on purpose: see `holdDuringRuns`. */
const holds = new Set<object>();

/** `outcome` must never reject. */
export function notePendingRun(owner: object, outcome: Promise<unknown>): void {
  const runs = pendingRuns.get(owner) ?? new Set();
  pendingRuns.set(owner, runs.add(outcome));
  const tell = (): void => runWatchers.get(owner)?.forEach((watcher) => watcher());
  tell();
  void outcome.then(() => {
    runs.delete(outcome);
    tell();
  });
}

/**
 * Keeps an owner alive whenever one of its commands is running, until the undo is called. A run is
 * held by what it awaits, so a wait that holds nothing would let a collection end the run.
 */
export function holdDuringRuns(owner: object): () => void {
  const watcher = (): void => {
    if (pendingRuns.get(owner)?.size) holds.add(watcher);
    else holds.delete(watcher);
  };
  const watchers = runWatchers.get(owner) ?? new Set();
  runWatchers.set(owner, watchers.add(watcher));
  watcher();
  return () => {
    watchers.delete(watcher);
    holds.delete(watcher);
  };
}

/** The outcomes that the commands of an owner, and of all that it owns, have yet to give. */
export function pendingRunsOf(owner: object): Promise<unknown>[] {
  const owners = new Set([owner]);
  for (const each of owners) for (const resource of ownedBy(each)) owners.add(resource);
  return [...owners].flatMap((each) => [...(pendingRuns.get(each) ?? [])]);
}

/** Calls `next` once there are no such runs: now, if there are none. */
export function afterRuns(owner: object, next: () => void): void {
  const runs = pendingRunsOf(owner);
  if (!runs.length) return next();
  // A task later, since code that awaits one run often starts the next.
  void Promise.all(runs).then(() => setTimeout(afterRuns, 0, owner, next));
}
