import { getDependencyTree, isAction, runInAction } from 'mobx';
import type { IAutorunOptions, IReactionPublic } from 'mobx';
import { attempt, report } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { warn } from '../support/explanations.js';

/** Options of `weakAutorun`, which are those of MobX's `autorun`. */
export interface AutorunOptions {
  /** Ends the reaction when it aborts. */
  signal?: AbortSignal;
  /** Milliseconds to wait before each run. Changes meanwhile share that run. */
  delay?: number;
  /** Decides when each run comes, in place of `delay`. */
  scheduler?: (run: () => void) => unknown;
  /** Gets each failure, in an action, in place of the error handler. */
  onError?: (error: unknown) => void;
  /** The name that MobX's tools show. */
  name?: string;
  /** Has MobX warn if the reaction reads no observable. */
  requiresObservable?: boolean;
}

/** The `typeof` of each option. */
export const autorunOptionTypes = {
  signal: 'object',
  delay: 'number',
  scheduler: 'function',
  onError: 'function',
  name: 'string',
  requiresObservable: 'boolean',
};

export type MobxOptions = IAutorunOptions & { name: string; onError: (error: unknown) => void };
type Callbacks = Pick<AutorunOptions, 'scheduler' | 'onError'>;

/** The same options for MobX, whose reaction holds them. So the user's functions stay with the owner. */
export function toMobxOptions(
  defaultName: string,
  owner: object,
  options: AutorunOptions = {},
): MobxOptions {
  const { name, delay, requiresObservable } = options;
  const bound = <F>(callback: F): F | undefined =>
    typeof callback === 'function' ? (callback.bind(owner) as F) : undefined;
  const callbacks = { scheduler: bound(options.scheduler), onError: bound(options.onError) };
  const cell =
    callbacks.scheduler || callbacks.onError ? new WeakCell(owner, callbacks) : undefined;
  return {
    name: (typeof name === 'string' && name) || defaultName,
    delay: typeof delay === 'number' ? delay : undefined,
    requiresObservable: requiresObservable === true,
    scheduler: callbacks.scheduler && schedulerThrough(cell!),
    onError: callbacks.onError ? onErrorThrough(cell!) : report,
  };
}

// The observables hold the closures that the next two functions make, so neither may see the owner.

function schedulerThrough(cell: WeakCell<Callbacks>): (run: () => void) => void {
  // With no owner, the run finds that out, and ends the reaction.
  return (run) => (cell.get()?.scheduler ?? queueMicrotask)(run);
}

function onErrorThrough(cell: WeakCell<Callbacks>): (error: unknown) => void {
  return (error) => runInAction(() => attempt(() => (cell.get()?.onError ?? report)(error)));
}

/** Warns of each option that is not in `types`, or is not of its type. */
export function suspectEachOption(
  call: string,
  options: object | undefined,
  types: Record<string, string>,
): void {
  if (options && 'aborted' in options) {
    return warn(`${call} ignores a signal in the place of its options. Write { signal }.`);
  }
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value == null || typeof value === types[name]) continue;
    const remedy = Object.hasOwn(types, name)
      ? `It must be a ${types[name]}.`
      : `Its options are: ${Object.keys(types).join(', ')}.`;
    warn(`${call} ignores the option "${name}". ${remedy}`);
  }
}

/**
 * Warns of an action in the place of a tracked function. Call it in the first run. A method of
 * `makeViewModel` is an action that can be tracked, so only that run can tell the two apart.
 */
export function suspectAction(
  call: string,
  tracked: unknown,
  reaction: IReactionPublic,
  subscription: Subscription,
): void {
  if (!isAction(tracked)) return;
  afterReactions(() => {
    if (subscription.closed || getDependencyTree(reaction).dependencies) return;
    warn(
      `${call} was given an action and tracked nothing, so it will never run again. Pass a plain function.`,
    );
  });
}
