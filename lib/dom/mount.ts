import { runInAction } from 'mobx';
import type { Subscription } from '../lifetime/subscription.js';
import { checkOptions, refuse, suspectOptions } from '../support/arguments.js';
import { explains, hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { ViewModelRef, type ViewModelOptions } from '../view-model/view-model-ref.js';
import { isViewModel } from '../view-model/view-model.js';
import { bindRoot, type BindOptions } from './bind.js';
import { followPresence } from './engine/connection.js';
import { isFragment, shadowHost } from './engine/node-types.js';
import { suspendAll } from './engine/presence.js';

/**
 * Binds a tree and takes charge of its view model's life. A `ViewModel` is active while the root is
 * in the document. When the view model's last mount ends by `dispose` or `unbind`, it is disposed
 * if it can be, and released.
 *
 * Removing the root is all the clean-up that a view needs. Once the root has been collected and the
 * view model's runs have settled, a disposable view model is disposed. A plain one keeps its
 * subscriptions. To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```ts
 * mount(document.querySelector('form')!, new Upload());
 * ```
 */
export function mount(
  root: Element | ShadowRoot,
  viewModel: object,
  options?: BindOptions & ViewModelOptions,
): Subscription {
  // A fragment is left behind, and collected, while its nodes are still on the page.
  if (root && isFragment(root) && !shadowHost(root)) {
    refuse(
      'invalid-argument',
      'root',
      'an element',
      root,
      "Pass the fragment's firstElementChild.",
    );
  }
  if (isViewModel(viewModel) && runInAction(() => viewModel.disposed)) {
    throw new WeakbindError(
      'invalid-argument',
      'viewModel is disposed, as it is when its last mount ends, or a removed root is collected.' +
        hint('Make a new one, or pass { dispose: false } to each mount, from the first.'),
    );
  }
  checkOptions(options, { dispose: 'boolean' });
  if (explains) suspectOptions(options, ['dispose', 'converters', 'bindings']);
  return bindRoot(root, viewModel, options, (binding) => {
    const ref = new ViewModelRef(root, viewModel, options);
    binding.onClose(() => ref.subscription.dispose());
    followPresence(binding, (present) => {
      if (present) return ref.show();
      // Not at the next change, which for a session or claims may never come. Until then a store
      // would hold each getter that the tree observes, and so the view model.
      if (binding.seen) suspendAll(root);
      ref.hide();
    });
  });
}
