import { runInAction } from 'mobx';
import { noteCharge } from '../lifetime/charge.js';
import { endResource, hold } from '../lifetime/own.js';
import { isRetired } from '../lifetime/owner-record.js';
import { afterRuns } from '../lifetime/pending-runs.js';
import type { Subscription } from '../lifetime/subscription.js';
import { refuse } from '../support/arguments.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { noteUnshown } from '../view-model/showing.js';
import { ViewModelRef } from '../view-model/view-model-ref.js';

/** What a router reads of a screen. */
export interface Screen {
  readonly pageTitle?: string | null;
  readonly isDirty?: unknown;
}

const kept = new WeakSet<object>();
/** A screen holds its charge, so one that a store holds is still ended once its router is collected. */
const charges = new WeakMap<object, Charge>();

export function keep<S extends object>(screen: S): S {
  if (isScreen(screen)) kept.add(screen);
  return screen;
}

/** Not a function, which is likely a class that lacks its `new`, and which ending would call. */
export function isScreen(value: unknown): value is Screen {
  return typeof value === 'object' && value !== null;
}

export function checkScreen(value: unknown, pattern: string): asserts value is Screen {
  if (!isScreen(value)) {
    const remedy = 'Return a new view model, or the result of redirect().';
    refuse('invalid-route', `The result of the route "${pattern}"`, 'an object', value, remedy);
  }
  if (isRetired(value) || charges.get(value)?.isEnded) {
    throw new WeakbindError(
      'invalid-route',
      `The route "${pattern}" gave a screen that has ended.` +
        hint('Make a new one each time, or return keep(screen).'),
    );
  }
}

/** Takes charge of a screen until the subscription ends. */
export function takeScreen(router: object, screen: Screen): Subscription {
  return hold(router, new Charge(screen));
}

/** Ends what a route gave for a navigation that did not arrive, unless a router has it already. */
export function discardScreen(result: unknown): void {
  if (isScreen(result) && !charges.has(result)) new Charge(result).dispose();
}

/** A router's hold on one screen. It must never reach the router. */
class Charge {
  isEnded = false;
  readonly #isKept: boolean;
  /** Not the charge itself, which is released before the screen's runs have ended. */
  readonly #refOwner = {};
  /** While it lasts, a component that shows the screen does not end it by unmounting. */
  readonly #ref: ViewModelRef<Screen>;

  constructor(screen: Screen) {
    this.#isKept = kept.has(screen);
    this.#ref = new ViewModelRef(this.#refOwner, screen, { dispose: !this.#isKept });
    charges.set(screen, this);
  }

  dispose(): void {
    const { viewModel: screen, subscription } = this.#ref;
    if (this.#isKept) return subscription.dispose();
    this.isEnded = true;
    noteCharge(screen, 'left');
    // Or a run that awaits an answer would never end, in a screen that was never drawn.
    noteUnshown(screen);
    afterRuns(screen, () => runInAction(() => this.#end()));
  }

  #end(): void {
    const { viewModel: screen, subscription } = this.#ref;
    const untilReleased = hold(screen, {});
    subscription.dispose();
    // Only the last ref ends a view model, and a framework may not have unmounted its component yet.
    if (!untilReleased.closed) endResource(screen);
  }
}
