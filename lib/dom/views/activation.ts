import type { Subscription } from '../../lifetime/subscription.js';
import { ViewModel } from '../../view-model/view-model.js';
import type { Binding } from '../engine/binding.js';
import { whilePresent } from '../engine/connection.js';
import { isPresent } from '../engine/presence.js';

/**
 * Keeps the child that a `view` shows active while the view is in the document. It is no
 * `ViewModelRef`, which would put off the end of a child that is mounted elsewhere.
 */
export class ChildActivation {
  readonly #binding: Binding;
  #child: ViewModel | undefined;
  #activation: Subscription | undefined;
  #follows = false;

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** Call it in an action, with `undefined` when the child goes. */
  show(child: object | undefined): void {
    this.#deactivate();
    this.#child = child instanceof ViewModel ? child : undefined;
    if (!this.#child) return;
    // Before the child's bindings first read it, as `mount` does.
    if (isPresent(this.#binding.node)) this.#activate();
    if (this.#follows) return;
    this.#follows = true;
    whilePresent(
      this.#binding,
      () => this.#activate(),
      () => this.#deactivate(),
    );
  }

  #activate(): void {
    this.#activation ??= this.#child?.activate();
  }

  #deactivate(): void {
    const activation = this.#activation;
    this.#activation = undefined;
    activation?.dispose();
  }
}
