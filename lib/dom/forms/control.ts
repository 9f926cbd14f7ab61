import { runInAction } from 'mobx';
import {
  isSameProperty,
  readProperty,
  writeProperty,
  type PropertyRef,
} from '../../model/property-ref.js';
import { noteCopies } from '../../model/stored-copies.js';
import { resetsOf, type Refusal } from '../../model/unreadable-text.js';
import { toRefusal } from '../converters/refusals.js';
import type { Binding } from '../engine/binding.js';
import { hasFocus } from '../engine/focus.js';
import { setAttribute } from '../writers/attributes.js';
import type { Access } from './access.js';
import { controls, type BoundControl } from './bound-controls.js';
import { sampleOf } from './choices.js';
import { hasEarlyEdit } from './early-edits.js';
import { formOf, isDisabled } from './form-owner.js';
import { guardForm, guardPage } from './guard-form.js';
import { ControlRefusal } from './refusal.js';
import { noteEdit } from './submit.js';
import { validatorChanges, validatorsAround } from './validators.js';

/** Differs from every value and every snapshot. */
const nothing = {};

/** What the watcher of a control reads. */
interface Reading {
  readonly property: PropertyRef;
  readonly value: unknown;
  readonly show: () => void;
  /** How often the draft that the property is in has been reset. */
  readonly resets: number | undefined;
}

/** Keeps a form control and a property of the model the same. Only a person's act writes the model. */
export class Control implements BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  readonly #access: Access;
  readonly #refused: ControlRefusal;
  #last: Pick<Reading, 'property' | 'resets'> | undefined;
  /** The snapshot when the control and the model last met. */
  #shown: unknown;
  /** The model's value at that time. */
  #known: unknown = nothing;
  #sample: unknown;
  /** Whether an event since then has said that a person changed the control. */
  #edited = false;
  /** Whether the control has yet to show what the model made of an edit. */
  #mustShow = false;
  #composing = false;
  #invalidField = false;
  #marked = false;

  /** @param event - When the model gets an edit, besides at `change` and `blur`. */
  constructor(
    binding: Binding<Element>,
    locate: () => PropertyRef,
    access: Access,
    event = 'input',
  ) {
    const element = binding.node as HTMLElement;
    this.binding = binding;
    this.element = element;
    this.locate = locate;
    this.#access = access;
    this.#refused = new ControlRefusal(binding, locate);
    this.#shown = access.snapshot();
    controls.set(element, this);
    binding.onClose(() => {
      controls.delete(element);
      this.#invalidField = false;
      runInAction(() => this.#refuse(undefined));
    });

    binding.watch(
      (): Reading => {
        const property = locate();
        const value = access.follow ? access.follow(property) : readProperty(property);
        return { property, value, show: access.present(value), resets: resetsOf(property.holder) };
      },
      (reading) => runInAction(() => this.#follow(reading)),
    );
    guardPage(element);
    this.#joinForm();
    if (!element.isConnected) queueMicrotask(() => this.#joinForm(true));
    this.#listen(event);
  }

  get canRefuse(): boolean {
    return !!this.#access.canRefuse;
  }

  get refusal(): Refusal | undefined {
    return this.#refused.refusal;
  }

  get isRefused(): boolean {
    return !!this.refusal && !isDisabled(this.element);
  }

  pull(final: boolean): void {
    const access = this.#access;
    if (access.isCancelled?.()) return;
    try {
      runInAction(() => {
        if (this.#hasChanged()) {
          if (!this.#edited && access.isOwnChange?.(this.#shown)) return this.push();
          this.#commit();
        }
        this.#edited = false;
        this.#refused.updateMark();
        if (this.#mustShow && (final || !access.waitsForEditEnd)) this.push();
      });
    } catch (error) {
      this.binding.fail(error);
    }
  }

  push(): void {
    const value = readProperty(this.locate());
    this.#show(value, this.#access.present(value));
  }

  reset(): void {
    if (this.#isLocked()) return this.push();
    this.#edited = true;
    this.pull(true);
  }

  markField(invalid: boolean, refusalText?: string): void {
    this.#invalidField = invalid;
    runInAction(() => {
      this.#refused.reword(refusalText);
      this.#mark();
    });
  }

  #listen(event: string): void {
    const { binding } = this;
    for (const type of new Set(['input', 'change', event])) {
      binding.on(type, () => {
        this.#edited = true;
        // The control may have been moved, or its form may have come after it.
        const form = this.#joinForm();
        if (form && this.#hasChanged()) noteEdit(form);
        if (type === event || type === 'change') this.pull(type === 'change');
      });
    }
    binding.on('blur', () => {
      this.#composing = false;
      this.pull(true);
    });
    binding.on('compositionstart', () => (this.#composing = true));
    binding.on('compositionend', () => {
      this.#composing = false;
      if (event === 'input') this.pull(false);
    });
  }

  #joinForm(hasMoved = false): HTMLFormElement | null {
    const { element } = this;
    if (this.binding.closed) return null;
    const form = formOf(element);
    if (form) guardForm(form);
    runInAction(() => {
      if (hasMoved) validatorChanges.report(element);
      validatorsAround(element)[0]?.adopt(this);
    });
    return form;
  }

  /** Shows what the watcher has read, unless that would undo an edit. */
  #follow({ property, value, show, resets }: Reading): void {
    const last = this.#last;
    this.#last = { property, resets };
    if (!last && this.#takeEarlyEdit(property, value)) return;
    // Text that was typed for one record must not stay to be given to the next.
    const isSameField = isSameProperty(property, last?.property);
    const wasReset = resets !== last?.resets;
    const keepsEdit = this.#access.isChanging?.() || (Object.is(value, this.#known) && !wasReset);
    if (!(isSameField && keepsEdit && this.#isBeingEdited())) this.#show(value, show);
  }

  /** Gives the model what a person typed before the script ran, or what the browser restored. */
  #takeEarlyEdit(property: PropertyRef, value: unknown): boolean {
    if (!hasEarlyEdit(this.binding, this.#access, property, value) || this.#isLocked())
      return false;
    this.#known = value;
    this.#sample = sampleOf(value);
    this.#shown = nothing;
    this.#edited = true;
    this.pull(!hasFocus(this.element));
    return true;
  }

  #isBeingEdited(): boolean {
    const access = this.#access;
    if (this.#mustShow || this.refusal) return true;
    if (!this.#hasChanged()) return false;
    return this.#edited || !(access.changesByItself || access.isOwnChange?.(this.#shown));
  }

  #hasChanged(): boolean {
    return !Object.is(this.#access.snapshot(), this.#shown);
  }

  #isLocked(): boolean {
    return this.element.hasAttribute('readonly') || isDisabled(this.element);
  }

  #commit(): void {
    this.#shown = this.#access.snapshot();
    const property = this.locate();
    let value: unknown;
    try {
      value = this.#access.read(readProperty(property), this.#sample);
    } catch (error) {
      this.#mustShow = false;
      this.#refuse(toRefusal(error));
      return;
    }
    this.#refuse(undefined);
    this.#mustShow = true;
    writeProperty(property, value);
    this.#known = readProperty(this.locate());
    this.#sample = sampleOf(this.#known) ?? this.#sample;
    noteCopies(value, this.#known);
  }

  #show(value: unknown, show: () => void): void {
    this.#known = value;
    this.#sample = sampleOf(value) ?? this.#sample;
    // Writing to a control ends a composition, and with it the word being typed.
    this.#mustShow = this.#composing;
    if (this.#composing) return;
    this.#refuse(undefined);
    show();
    this.#shown = this.#access.snapshot();
    this.#edited = false;
  }

  #refuse(refusal: Refusal | undefined): void {
    this.#refused.set(refusal);
    this.#mark();
  }

  #mark(): void {
    const invalid = this.#invalidField || !!this.refusal;
    if (invalid !== this.#marked)
      setAttribute(this.element, 'aria-invalid', invalid ? 'true' : null);
    this.#marked = invalid;
  }
}
