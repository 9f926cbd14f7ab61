import { runInAction } from 'mobx';
import { noteCharge } from '../lifetime/charge.js';
import { endResource, hold, isDisposable } from '../lifetime/own.js';
import { recordOf } from '../lifetime/owner-record.js';
import { afterRuns } from '../lifetime/pending-runs.js';
import { endPossiblePins } from '../lifetime/pins.js';
import type { Subscription } from '../lifetime/subscription.js';
import { allowPinning } from '../mobx/weak-inputs.js';
import { checkOptions } from '../support/arguments.js';
import { Showing } from './showing.js';

/** What a view does with its view model at its own end. */
export interface ViewModelOptions {
  /** `false` shows a view model that the app keeps: it is activated, and never ended. Default `true`. */
  dispose?: boolean;
}

const refs = new WeakMap<object, Set<ViewModelRef<object>>>();
/** The ref that each view model lost last, until it gets another. */
const lastRefs = new WeakMap<object, ViewModelRef<object>>();

/**
 * One view's hold on a view model, which ends when the view's `owner` is released or collected. The
 * view model ends with its last ref. It keeps its refs alive, so that one which a store still
 * holds is disposed after its view has been collected. So a ref must never reach the view.
 */
export class ViewModelRef<V extends object> {
  readonly viewModel: V;
  readonly subscription: Subscription;
  readonly #view: { deref(): object | undefined };
  readonly #endsViewModel: boolean;
  readonly #showing: Showing;

  constructor(owner: object, viewModel: V, options?: ViewModelOptions) {
    checkOptions(options, { dispose: 'boolean' });
    this.viewModel = viewModel;
    this.#showing = new Showing(viewModel);
    this.#view = recordOf(owner).owner;
    this.#endsViewModel = options?.dispose ?? true;
    refs.set(viewModel, (refs.get(viewModel) ?? new Set<ViewModelRef<object>>()).add(this));
    lastRefs.delete(viewModel);
    allowPinning(viewModel, true);
    noteCharge(viewModel, this.#endsViewModel ? 'taken' : 'kept');
    this.subscription = hold(owner, this);
  }

  show(): void {
    if (!this.subscription.closed) this.#showing.show();
  }

  hide(): void {
    this.#showing.hide();
  }

  /** For the owner's record. Everything else calls `subscription.dispose()`. */
  dispose(): void {
    const { viewModel } = this;
    const others = refs.get(viewModel)!;
    others.delete(this);
    runInAction(() => {
      this.hide();
      if (others.size || !this.#endsViewModel) return;
      noteCharge(viewModel, 'left');
      if (this.#view.deref()) return endResource(viewModel);
      lastRefs.set(viewModel, this);
      afterRuns(viewModel, () => runInAction(() => this.#endAfterCollection()));
    });
  }

  /** Nobody chose this moment, and the app may still hold the view model, so as little ends as can. */
  #endAfterCollection(): void {
    const { viewModel } = this;
    if (lastRefs.get(viewModel) !== this) return;
    if (isDisposable(viewModel)) return endResource(viewModel);
    endPossiblePins(viewModel);
    allowPinning(viewModel, false);
  }
}
