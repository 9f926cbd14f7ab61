import { runInAction } from 'mobx';
import { checkOptions, refuse } from '../support/arguments.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { ViewModelRef, type ViewModelOptions } from '../view-model/view-model-ref.js';
import { ViewModel } from '../view-model/view-model.js';
import { bindRoot, type BindOptions } from './bind.js';
import type { Binding } from './engine/binding.js';
import { isPresent, onDeparture } from './engine/presence.js';

/**
 * Binds a tree and takes charge of its view model's life. A `ViewModel` is active while the root is
 * in the document. When the view model's last mount ends, by `dispose`, `unbind` or collection of
 * the root, it is disposed if it can be, and released.
 *
 * So removing the root is all the clean-up that a view needs.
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
  if (root?.nodeType === 11 && !('host' in root)) {
    refuse(
      'invalid-argument',
      'root',
      'an element',
      root,
      "Pass the fragment's firstElementChild.",
    );
  }
  if (viewModel instanceof ViewModel && runInAction(() => viewModel.disposed)) {
    throw new WeakbindError(
      'invalid-argument',
      'viewModel is disposed, as it is when its last mount ends. Make a new one, or use bind.',
    );
  }
  checkOptions(options, { dispose: 'boolean' });
  return bindRoot(root, viewModel, options, (binding) => {
    const ref = new ViewModelRef(root, viewModel, options);
    binding.onClose(() => ref.subscription.dispose());
    if (viewModel instanceof ViewModel) follow(binding, ref);
  });
}

/** Tells a ref whenever the root comes into the document or leaves it. */
function follow(binding: Binding, ref: ViewModelRef<object>): void {
  let stopWatching: (() => void) | undefined;
  const check = (): void => {
    const present = isPresent(binding.node);
    binding.seen ||= present;
    if (present) {
      stopWatching = onDeparture(binding.node, check);
      ref.show();
    } else {
      binding.sleep(check);
      ref.hide();
    }
  };
  binding.onClose(() => stopWatching?.());
  check();
  // A new view is often inserted right after, perhaps into a shadow root that nothing observes yet.
  if (!binding.seen) queueMicrotask(() => runInAction(() => binding.wake()));
}
