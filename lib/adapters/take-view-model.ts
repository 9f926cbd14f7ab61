import { runInAction } from 'mobx';
import { checkHandler, checkOptions, hasMethod, refuse } from '../support/arguments.js';
import { ViewModelRef, type ViewModelOptions } from '../view-model/view-model-ref.js';

/** Makes a component's view model, and gives `owner` the ref of it. */
export function takeViewModel<V extends object>(
  owner: object,
  create: () => V,
  options: ViewModelOptions | undefined,
): ViewModelRef<V> {
  checkViewModelArguments(create, options);
  const viewModel = runInAction(create);
  if (!viewModel || typeof viewModel !== 'object' || hasMethod(viewModel, 'then')) {
    const remedy = 'Return it at once, as in `() => new Editor()`.';
    refuse('invalid-argument', 'What create returns', 'a view model', viewModel, remedy);
  }
  return new ViewModelRef(owner, viewModel, options);
}

export function checkViewModelArguments(create: unknown, options: unknown): void {
  checkHandler(create, 'create');
  checkOptions(options, { dispose: 'boolean' });
}
