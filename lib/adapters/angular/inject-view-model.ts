import { DestroyRef, effect, ElementRef, runInInjectionContext, untracked } from '@angular/core';
import { release } from '../../lifetime/owner-record.js';
import type { ViewModelOptions } from '../../view-model/view-model-ref.js';
import { takeViewModel } from '../component.js';
import { injectorFor, isOnServer, type InjectorOptions } from './injection.js';

/**
 * Makes a view model that belongs to the component. `create` runs in the injection context, so it can
 * `inject` services. The view model is activated once the component's inputs are set, and disposed
 * when the component is destroyed. On a server it is never activated.
 *
 * To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```ts
 * readonly editor = injectViewModel(() => new Editor(inject(StaffService)));
 * ```
 */
export function injectViewModel<V extends object>(
  create: () => V,
  options?: ViewModelOptions & InjectorOptions,
): V {
  const injector = injectorFor('injectViewModel', options);
  // Only Angular holds the owner, so it is collected with a component whose constructor fails.
  const owner = {};
  const ref = untracked(() =>
    runInInjectionContext(injector, () => takeViewModel(owner, create, options)),
  );
  injector.get(DestroyRef).onDestroy(() => release(owner));
  if (isOnServer(injector)) return ref.viewModel;

  const show = (): void => untracked(() => ref.show());
  // A component's effect first runs after its inputs are set, and before its template is checked.
  // A service has no inputs to wait for.
  if (injector.get(ElementRef, null)) untracked(() => effect(show, { injector }));
  else show();
  return ref.viewModel;
}
