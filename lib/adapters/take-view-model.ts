import { runInAction } from 'mobx';
import { checkHandler, hasMethod, refuse } from '../support/arguments.js';
import { ViewModelRef } from '../view-model/view-model-ref.js';

/** Makes a component's view model, and gives `owner` the ref of it. */
export function takeViewModel<V extends object>(owner: object, create: () => V): ViewModelRef<V> {
  checkHandler(create, 'create');
  const viewModel = runInAction(create);
  if (!viewModel || typeof viewModel !== 'object' || hasMethod(viewModel, 'then')) {
    const remedy = 'Return it at once, as in `() => new Editor()`.';
    refuse('invalid-argument', 'What create returns', 'a view model', viewModel, remedy);
  }
  return new ViewModelRef(owner, viewModel);
}
