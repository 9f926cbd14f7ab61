import { runInAction } from 'mobx';
import { checkHandler, checkOptions, hasMethod, refuse } from '../support/arguments.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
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

/** Throws for a hook that has no component to belong to. `where` completes "Call it…". */
export function refuseOutside(hook: string, where: string, cause?: unknown): never {
  const message = `${hook} was called outside a component.${hint(`Call it ${where}.`)}`;
  throw new WeakbindError('outside-component', message, cause ? { cause } : undefined);
}
