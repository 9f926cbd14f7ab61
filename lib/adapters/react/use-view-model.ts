import * as React from 'react';
import { useEffect, useInsertionEffect, useMemo, type DependencyList } from 'react';
import { serverRendering } from '../../commands/server-rendering.js';
import { release } from '../../lifetime/owner-record.js';
import { isObject, refuse } from '../../support/arguments.js';
import type { ViewModelOptions, ViewModelRef } from '../../view-model/view-model-ref.js';
import { takeViewModel } from '../component.js';
import { useComponentCheck } from './use-observed.js';

/**
 * Makes a view model that belongs to the component. It is active while the component is shown, and
 * disposed when the component unmounts or `deps` change. StrictMode and a hidden `Activity` only
 * deactivate it.
 *
 * `create` also runs for renders that never commit, and on a server. Such a view model is never
 * activated, and is freed by collection: so start timers and requests in `onActivate`.
 *
 * To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```tsx
 * const editor = useViewModel(() => new Editor(id), [id]);
 * ```
 */
export function useViewModel<V extends object>(
  create: () => V,
  deps?: DependencyList,
  options?: ViewModelOptions,
): V;
/** The same, with no dependencies: `useViewModel(() => session, { dispose: false })`. */
export function useViewModel<V extends object>(create: () => V, options: ViewModelOptions): V;
export function useViewModel<V extends object>(
  create: () => V,
  second: DependencyList | ViewModelOptions = [],
  third?: ViewModelOptions,
): V {
  useComponentCheck('useViewModel');
  const [deps, options] = isOptions(second) ? [[], second] : [second, third];
  if (!Array.isArray(deps)) refuse('invalid-argument', 'deps', 'an array', deps);
  const owner = useMemo(() => new RefOwner<V>(), deps);
  // Not in the memo, which StrictMode runs twice: the spare view model would hear messages too.
  owner.ref ??= takeViewModel(owner, create, options);
  // Only a real unmount cleans up an insertion effect. StrictMode and Activity do not.
  useInsertionEffect(() => owner.commit(), [owner]);
  // Not a layout effect: a fallback would deactivate the view model that loads what it waits for.
  useEffect(() => owner.show(), [owner]);
  return owner.ref.viewModel;
}

/** Any other object is more likely a dependency that has lost its brackets. */
function isOptions(value: unknown): value is ViewModelOptions {
  return isObject(value) && !Array.isArray(value) && Object.hasOwn(value, 'dispose');
}

/**
 * Before 19.2, React skips the clean-up of an insertion effect behind a Suspense fallback. Those
 * releases have no Activity, so there an effect that stays cleaned up means an unmount. The version
 * cannot tell: frameworks bring their own canary and experimental builds.
 */
function hasActivity(): boolean {
  return ['Activity', 'unstable_Activity', 'unstable_Offscreen'].some((name) => name in React);
}

/** The owner of a ref. Only React holds it, so it is collected with a render that is dropped. */
class RefOwner<V extends object> {
  ref: ViewModelRef<V> | undefined;
  #inUse = false;

  commit(): () => void {
    // An insertion effect may not set state, which disposing can do. So that waits for a microtask.
    return () => queueMicrotask(() => release(this));
  }

  show(): () => void {
    this.#inUse = true;
    serverRendering.isActivating = true;
    this.ref!.show();
    serverRendering.isActivating = false;
    return () => {
      this.#inUse = false;
      this.ref!.hide();
      if (hasActivity()) return;
      queueMicrotask(() => {
        if (!this.#inUse) release(this);
      });
    };
  }
}
