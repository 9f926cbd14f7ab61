import { useEffect, useInsertionEffect, useMemo, version, type DependencyList } from 'react';
import { refuse } from '../../support/arguments.js';
import { release } from '../../lifetime/owner-record.js';
import type { ViewModelRef } from '../../view-model/view-model-ref.js';
import { takeViewModel } from '../take-view-model.js';
import { useComponentCheck } from './use-component-check.js';

/**
 * Makes a view model that belongs to the component. It is active while the component is shown, and
 * disposed when the component unmounts or `deps` change. StrictMode and a hidden `Activity` only
 * deactivate it.
 *
 * `create` also runs for renders that never commit, and on a server. Such a view model is never
 * activated, and is freed by collection: so start timers and requests in `onActivate`.
 *
 * @example
 * ```tsx
 * const editor = useViewModel(() => new Editor(id), [id]);
 * ```
 */
export function useViewModel<V extends object>(create: () => V, deps: DependencyList = []): V {
  useComponentCheck('useViewModel');
  if (!Array.isArray(deps)) refuse('invalid-argument', 'deps', 'an array', deps);
  const tenure = useMemo(() => new Tenure<V>(), deps);
  // Not in the memo, which StrictMode runs twice: the spare view model would hear messages too.
  const { viewModel } = (tenure.ref ??= takeViewModel(tenure, create));
  // Only a real unmount cleans up an insertion effect. StrictMode and Activity do not.
  useInsertionEffect(() => tenure.commit(), [tenure]);
  // Not a layout effect: a fallback would deactivate the view model that loads what it waits for.
  useEffect(() => tenure.show(), [tenure]);
  return viewModel;
}

/**
 * Before 19.2, React skips the clean-up of an insertion effect behind a Suspense fallback. Those
 * releases have no Activity, so there an effect that stays cleaned up means an unmount.
 */
function hidesOnlyToUnmount(): boolean {
  return /^(18\.\d+|19\.[01])\.\d+$/.test(version);
}

/** The owner of a ref. Only React holds it, so it is collected with a render that is dropped. */
class Tenure<V extends object> {
  ref: ViewModelRef<V> | undefined;
  #inUse = false;

  commit(): () => void {
    // An insertion effect may not set state, which disposing can do. So that waits for a microtask.
    return () => queueMicrotask(() => release(this));
  }

  show(): () => void {
    this.#inUse = true;
    this.ref!.show();
    return () => {
      this.#inUse = false;
      this.ref!.hide();
      if (hidesOnlyToUnmount()) {
        queueMicrotask(() => this.#inUse || release(this));
      }
    };
  }
}
