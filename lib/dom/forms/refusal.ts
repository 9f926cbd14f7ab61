import { observable, runInAction } from 'mobx';
import { isObject } from '../../support/arguments.js';
import { UnreadableText, type Refusal } from '../../model/unreadable-text.js';
import type { Binding } from '../engine/binding.js';
import { followPresence } from '../engine/connection.js';
import { trackDisabling } from '../writers/disabling.js';
import { isDisabled } from './form-owner.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { reveal } from './show-errors.js';

/**
 * Why a control's text is not in the model. It tells the browser, and marks the field, so that a draft
 * is dirty and a validation fails for as long as somebody could mend the text.
 */
export class ControlRefusal {
  readonly #binding: Binding<Element>;
  readonly #locate: () => PropertyRef;
  readonly #refusal = observable.box<Refusal | undefined>(undefined, { deep: false });
  /** Made at the first refusal, which most controls never see. */
  #mark: UnreadableText | undefined;
  #hasLeftPage = false;
  #customValidity = '';

  constructor(binding: Binding<Element>, locate: () => PropertyRef) {
    this.#binding = binding;
    this.#locate = locate;
  }

  /** Observable. */
  get refusal(): Refusal | undefined {
    return this.#refusal.get();
  }

  /** Call it in an action. */
  set(refusal: Refusal | undefined): void {
    if (!refusal && !this.refusal) return;
    this.#refusal.set(refusal);
    this.reword(undefined);
    if (!this.#mark) this.#start();
    this.updateMark();
  }

  /** Gives the browser a validation's words for the refusal. Call it in an action. */
  reword(text: string | undefined): void {
    const input = this.#binding.node as Partial<HTMLInputElement>;
    // The browser knows of half a date itself, and unlike us, is told when that is cleared.
    const message = this.refusal && !input.validity?.badInput ? (text ?? this.refusal.message) : '';
    if (message !== this.#customValidity) input.setCustomValidity?.(message);
    this.#customValidity = message;
  }

  /** Call it in an action. */
  updateMark(): void {
    const { refusal } = this;
    if (!refusal || this.#hasLeftPage || isDisabled(this.#binding.node)) return this.#mark?.clear();
    const { holder, key } = this.#locate();
    if (isObject(holder)) this.#mark?.mark(holder, String(key), refusal);
  }

  #start(): void {
    const binding = this.#binding;
    this.#mark = new UnreadableText();
    followPresence(binding, (present) => {
      this.#hasLeftPage = !present && binding.seen;
      this.updateMark();
    });
    binding.watch(
      () => {
        if (this.refusal) trackDisabling();
        return {};
      },
      () => runInAction(() => this.updateMark()),
    );
    binding.on('invalid', () => runInAction(() => this.refusal && reveal(binding.node)));
  }
}
