import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { hasMethod, refuse } from '../../support/arguments.js';
import { vueSkipKey } from '../../support/vue-skip-key.js';
import type { ViewModelOptions, ViewModelRef } from '../../view-model/view-model-ref.js';
import { checkViewModelArguments, takeViewModel } from '../component.js';

/**
 * Gives an element a view model, which is active while the element is connected. An element is never
 * told that it is gone: its view model ends when it is collected, or at `release(host)`.
 *
 * `create` waits for the first update or the first read of `value`, so it can use the element's
 * properties.
 *
 * To show a view model that the app keeps, pass `{ dispose: false }`.
 *
 * @example
 * ```ts
 * readonly #editor = new ViewModelController(this, () => new Editor(this.employeeId));
 * ```
 */
export class ViewModelController<V extends object> implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #create: () => V;
  readonly #options: ViewModelOptions | undefined;
  #ref: ViewModelRef<V> | undefined;
  #connected = false;

  constructor(host: ReactiveControllerHost, create: () => V, options?: ViewModelOptions) {
    if (!hasMethod(host, 'addController')) {
      const remedy = 'Pass `this`, in a field or the constructor of a LitElement.';
      refuse('outside-component', 'host', 'a Lit element', host, remedy);
    }
    checkViewModelArguments(create, options);
    this.#host = host;
    this.#create = create;
    this.#options = options;
    host.addController(this);
  }

  /** The view model. */
  get value(): V {
    if (!this.#ref) {
      this.#ref = takeViewModel(this.#host, this.#create, this.#options);
      if (this.#connected) this.#ref.show();
    }
    return this.#ref.viewModel;
  }

  /** Activates the view model. An element that comes back after `release` gets a new one. */
  hostConnected(): void {
    this.#connected = true;
    if (this.#ref?.subscription.closed) this.#ref = undefined;
    if (this.#ref) this.#ref.show();
    else this.#host.requestUpdate();
  }

  /** Makes the view model, where an error rejects the element's `updateComplete`. */
  hostUpdate(): void {
    void this.value;
  }

  /** Deactivates the view model. */
  hostDisconnected(): void {
    this.#connected = false;
    this.#ref?.hide();
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }
}
