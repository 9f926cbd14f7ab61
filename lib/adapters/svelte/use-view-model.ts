import { onDestroy, onMount } from 'svelte';
import { release } from '../../lifetime/owner-record.js';
import type { ViewModelOptions } from '../../view-model/view-model-ref.js';
import { refuseOutside, takeViewModel } from '../component.js';

/**
 * Makes a view model that belongs to the component. It is active from the mount on, and disposed
 * when the component is destroyed. On a server it is never activated, and is disposed after the
 * render.
 *
 * To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```ts
 * const editor = useViewModel(() => new Editor(id));
 * ```
 */
export function useViewModel<V extends object>(create: () => V, options?: ViewModelOptions): V {
  // Only Svelte holds the owner, so it is collected with a component that never gets to mount.
  const owner = {};
  try {
    onDestroy(() => release(owner));
  } catch (cause) {
    refuseOutside('useViewModel', "at the top level of a component's <script>", cause);
  }
  const ref = takeViewModel(owner, create, options);
  onMount(() => ref.show());
  return ref.viewModel;
}
