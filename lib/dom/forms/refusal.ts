import { runInAction } from 'mobx';
import { UnreadableText, type Refusal } from '../../model/unreadable-text.js';
import { isObject } from '../../support/arguments.js';
import { ConversionError } from '../converters/converter.js';
import { followPresence } from '../engine/connection.js';
import { unfold } from '../engine/focus.js';
import { isPresent } from '../engine/presence.js';
import { trackDisabling } from '../writers/disabling.js';
import { claimAttribute } from '../writers/shared-attributes.js';
import type { BoundControl, ControlGate } from './bound-controls.js';
import { isDisabled } from './form-owner.js';
import { showWhy } from './show-errors.js';

/** Makes a refusal of what a control's `read` threw, and gives the control its gate. */
export function refuseText(control: BoundControl, error: unknown): Refusal {
  control.gate ??= new RefusalGate(control);
  return toRefusal(error);
}

/** What a converter threw, as plain data for a form's `messages` to reword. */
export function toRefusal(error: unknown): Refusal {
  const message = (error instanceof Error ? error.message : String(error)) || 'Invalid value.';
  return error instanceof ConversionError
    ? { message, code: error.reason, details: error.details }
    : { message };
}

/**
 * Stops the submit while a control's text is refused. It tells the browser, and marks the field, so
 * that a draft is dirty and a validation fails for as long as somebody could mend the text.
 */
class RefusalGate implements ControlGate {
  readonly showWhy = showWhy;
  readonly #control: BoundControl;
  readonly #mark = new UnreadableText();
  /** The refusal that the browser was last told of, and the words that it was given. */
  #told: { refusal?: Refusal | undefined; words?: string } = {};

  constructor(control: BoundControl) {
    const { binding, element } = control;
    this.#control = control;
    followPresence(binding, () => this.update());
    binding.watch(
      () => {
        if (control.edit.refusal) trackDisabling();
        return {};
      },
      () => runInAction(() => this.update()),
    );
    binding.on('invalid', () => runInAction(() => control.edit.refusal && unfold(element)));
  }

  check(): boolean {
    return !this.blames();
  }

  /** A disabled control is not submitted, and nobody can mend it, so it blocks nothing. */
  blames(): boolean {
    return !!this.#control.edit.refusal && !isDisabled(this.#control.element);
  }

  update(words?: string): void {
    const { binding, element, edit } = this.#control;
    const { refusal, target } = edit;
    const input = element as Partial<HTMLInputElement>;
    claimAttribute(element, 'aria-invalid', this, refusal && 'true');
    if (words || refusal !== this.#told.refusal) {
      // The browser knows of half a date itself, and unlike us, is told when that is cleared.
      words = refusal && !input.validity?.badInput ? (words ?? refusal.message) : '';
      if (words !== (this.#told.words ?? '')) input.setCustomValidity?.(words);
      this.#told = { refusal, words };
    }
    const canBeMended = this.blames() && (!binding.seen || isPresent(element));
    if (canBeMended && isObject(target?.holder))
      this.#mark.mark(target.holder, String(target.key), refusal!);
    else this.#mark.clear();
  }
}
