import { observable, runInAction } from 'mobx';
import { hold } from '../lifetime/own.js';
import { isRetired } from '../lifetime/owner-record.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { checkOwner, suspectOptions } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { watchViews } from '../view-model/showing.js';
import { Observers } from './observers.js';

/** A question that waits for its answer. */
interface Asking<Q, A> {
  readonly question: Q;
  answer?: A;
  /** Ending it closes the question, and gives `answer` to the caller of `ask`. */
  subscription?: Subscription;
}

/**
 * Lets a view model ask a question and await the answer, with no DOM in it. A view shows `question`
 * while `isOpen`, and calls `answer`. A question that nothing can show any more is dismissed, so a
 * command never hangs on a view that has left.
 *
 * @example
 * ```ts
 * readonly confirm = new Interaction<string, boolean>(this);
 * readonly erase = new AsyncCommand(this, async () => {
 *   if (await this.confirm.ask('Erase it?')) this.clear();
 * });
 * // <dialog data-bind="open.modal: confirm.isOpen">
 * //   <button data-bind="on.click: confirm.answer(true)">Yes</button>
 * ```
 */
export class Interaction<Q = string, A = boolean> {
  readonly #owner: object;
  readonly #observers: Observers;
  readonly #asking = observable.box<Asking<Q, A> | undefined>(undefined, { deep: false });
  readonly #isOpen = observable.box(false);
  /** Whether the owner's last view, or the last observer, has left, and neither has come since. */
  #isAbandoned = false;
  /** Whether it had an observer at the last review. */
  #wasObserved = false;
  /** Whether an observer has read it since the question last changed. */
  #wasRead = false;
  #isOwnerShown = false;

  constructor(owner: object) {
    checkOwner(owner);
    this.#owner = owner;
    this.#observers = new Observers(owner, () => this.#review());
    watchViews(owner, (isShown) => {
      this.#isOwnerShown = isShown;
      this.#isAbandoned = !isShown;
      this.#wasObserved = !!this.#observers.atom;
      this.#observers.reviewLater();
    });
  }

  /** The open question, as it was given to `ask`. */
  get question(): Q | undefined {
    this.#observe();
    return this.#asking.get()?.question;
  }

  /** Whether a question waits for its answer. Set it to `false` to dismiss the question. */
  get isOpen(): boolean {
    this.#observe();
    return this.#isOpen.get();
  }

  set isOpen(isOpen: boolean) {
    if (!isOpen) this.#close();
  }

  /**
   * Opens a question, and gives its answer. It gives `undefined` if the question is dismissed: by
   * `isOpen = false`, a newer question, the signal, `release`, or because nothing can show it. Bound.
   */
  readonly ask = (question: Q, options?: { signal?: AbortSignal }): Promise<A | undefined> => {
    checkSubscribeOptions(options);
    if (explains) suspectOptions(options, ['signal']);
    const signal = options?.signal;
    const hasNewObserver = this.#observers.atom && !this.#wasObserved;
    if ((this.#isAbandoned && !hasNewObserver) || signal?.aborted || isRetired(this.#owner)) {
      return Promise.resolve(undefined);
    }
    return new Promise((resolve) =>
      runInAction(() => {
        this.#close();
        const asking: Asking<Q, A> = { question };
        const timer =
          explains && this.#isOwnerShown
            ? setTimeout(() => this.#suspectUnseen(), 1000)
            : undefined;
        const end = (): void => {
          clearTimeout(timer);
          runInAction(() => this.#show(undefined));
          resolve(asking.answer);
        };
        asking.subscription = hold(this.#owner, end, signal);
        this.#show(asking);
      }),
    );
  };

  /** Closes the open question with this answer. With none open, it does nothing. Bound. */
  readonly answer = (answer: A): void => this.#close(answer);

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  #suspectUnseen(): void {
    if (this.#observers.atom) return;
    warn(
      'An Interaction waits for an answer, but no view shows its question. Bind a dialog to its isOpen.',
    );
  }

  #observe(): void {
    if (this.#observers.add()) this.#wasRead = true;
  }

  #close(answer?: A): void {
    runInAction(() => {
      const asking = this.#asking.get();
      if (!asking) return;
      asking.answer = answer;
      asking.subscription!.dispose();
    });
  }

  #show(asking: Asking<Q, A> | undefined): void {
    this.#wasRead = false;
    this.#asking.set(asking);
    this.#isOpen.set(!!asking);
    // An observer that reads the change and leaves at once is a `when`, and no view that has left.
    afterReactions(() => {
      if (this.#wasRead && !this.#observers.atom) this.#wasObserved = false;
    });
  }

  #review(): void {
    const isObserved = !!this.#observers.atom;
    if (isObserved !== this.#wasObserved) this.#isAbandoned = !isObserved;
    this.#wasObserved = isObserved;
    if (this.#isAbandoned) this.#close();
  }
}
