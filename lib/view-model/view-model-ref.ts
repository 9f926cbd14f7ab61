import { runInAction } from 'mobx';
import { noteCharge } from '../lifetime/charge.js';
import { endResource, hold, isDisposable } from '../lifetime/own.js';
import { recordOf } from '../lifetime/owner-record.js';
import { afterRuns } from '../lifetime/pending-runs.js';
import { possiblePinsOf } from '../lifetime/pins.js';
import type { Subscription } from '../lifetime/subscription.js';
import { allowPinning } from '../mobx/weak-inputs.js';
import { classOf } from '../model/data.js';
import { checkOptions } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { Showing } from './showing.js';

/** What a view does with its view model at its own end. */
export interface ViewModelOptions {
  /** `false` shows a view model that the app keeps: it is activated, and never ended. Default `true`. */
  dispose?: boolean;
}

const refs = new WeakMap<object, Set<ViewModelRef<object>>>();
/** The ref that each view model lost last, until it gets another. */
const lastRefs = new WeakMap<object, ViewModelRef<object>>();
/** The view models of which a collection has ended something, until they get another ref. */
const endedByCollection = new WeakSet<object>();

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
  #wasShown = false;

  constructor(owner: object, viewModel: V, options?: ViewModelOptions) {
    checkOptions(options, { dispose: 'boolean' });
    if (explains) ViewModelRef.#suspectReturn(viewModel);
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
    this.#wasShown = true;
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
    lastRefs.delete(viewModel);
    if (explains && hasSomethingToEnd(viewModel)) endedByCollection.add(viewModel);
    if (isDisposable(viewModel)) return endResource(viewModel);
    recordOf(viewModel).close(possiblePinsOf(viewModel));
    allowPinning(viewModel, false);
  }

  /** Warns of a view model that is shown again, which works only until its earlier view is collected. */
  static #suspectReturn(viewModel: object): void {
    const last = lastRefs.get(viewModel);
    const earlier = last ? [last] : [...(refs.get(viewModel) ?? [])];
    const hasLeft = (ref: ViewModelRef<object>): boolean => {
      const view: { isConnected?: unknown } | undefined = ref.#view.deref();
      return !view || view.isConnected === false;
    };
    const wasEnded = endedByCollection.delete(viewModel);
    const wouldEnd = (): boolean =>
      earlier.some((ref) => ref.#endsViewModel && ref.#wasShown) &&
      earlier.every(hasLeft) &&
      hasSomethingToEnd(viewModel);
    if (!wasEnded && !wouldEnd()) return;
    const name = classOf(viewModel) ?? 'A view model';
    const ending = isDisposable(viewModel) ? 'disposes it' : 'ends some of its subscriptions';
    warn(
      `${name} is shown again after its view was removed. That view took charge of it, and ${ending} once it is collected, which ${wasEnded ? 'has happened' : 'can happen at any time'}. Pass { dispose: false } wherever you show a view model that the app keeps.`,
    );
  }
}

function hasSomethingToEnd(viewModel: object): boolean {
  return isDisposable(viewModel) || possiblePinsOf(viewModel).length > 0;
}
