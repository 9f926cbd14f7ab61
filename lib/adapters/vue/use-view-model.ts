import { runInAction } from 'mobx';
import {
  getCurrentInstance,
  markRaw,
  onActivated,
  onDeactivated,
  onMounted,
  onScopeDispose,
  type Raw,
} from 'vue';
import type { ViewModelOptions } from '../../view-model/view-model-ref.js';
import { takeViewModel } from '../component.js';
import { currentScope, isHidden, isOnServer, isPartOf } from './component.js';

/**
 * Makes a view model that belongs to the component. It is active from the mount on, except while a
 * `KeepAlive` hides it, and is disposed at the unmount. On a server it is never activated.
 *
 * It is marked raw, so it stays itself inside `reactive()` and `ref()`.
 *
 * To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```ts
 * const editor = useViewModel(() => new Editor(props.id));
 * ```
 */
export function useViewModel<V extends object>(
  create: () => V,
  options?: ViewModelOptions,
): Raw<V> {
  const scope = currentScope('useViewModel');
  const ref = takeViewModel(scope, create, options);
  onScopeDispose(() => ref.subscription.dispose());

  const instance = getCurrentInstance();
  if (instance && !instance.isMounted && isPartOf(instance, scope)) {
    onMounted(() => {
      if (!isHidden(instance)) ref.show();
    });
    onActivated(() => ref.show());
    onDeactivated(() => ref.hide());
  } else if (!isOnServer()) {
    ref.show();
  }
  // On an `observable({})`, the mark is a change.
  return runInAction(() => markRaw(ref.viewModel));
}
