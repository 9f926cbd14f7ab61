import { observable, runInAction } from 'mobx';
import { resetsOf } from '../../view-model/resets.js';
import type { Binding } from '../engine/binding.js';
import { setAttribute } from '../writers/attributes.js';
import type { Access } from './access.js';
import { noteCopies, sampleOf } from './choices.js';
import { controls, formOf, guardForm, validators, type BoundControl } from './form.js';
import { readProperty, writeProperty, type PropertyRef } from './property-ref.js';

/** Keeps a form control and a property of the model the same, in both directions. */
export class Control implements BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  readonly refusal = observable.box('');
  readonly #access: Access;
  /** The snapshot when the control and the model last met. */
  #shown: unknown;
  /** The model's value at that time. */
  #known: unknown = {};
  #sample: unknown;
  /** Whether the control has yet to show what the model made of an edit. */
  #mustShow = false;
  #composing = false;
  #invalidField = false;
  #marked = false;

  constructor(binding: Binding<Element>, locate: () => PropertyRef, access: Access, lazy = false) {
    this.binding = binding;
    const element = binding.node as HTMLElement;
    this.element = element;
    this.locate = locate;
    this.#access = access;
    controls.set(element, this);
    this.#shown = access.snapshot();

    let lastHolder: unknown;
    let lastResets: unknown;
    binding.watch(
      () => {
        const property = locate();
        const value = readProperty(property);
        const { holder } = property;
        return { holder, value, show: access.present(value), resets: resetsOf(holder) };
      },
      ({ holder, value, show, resets }) =>
        runInAction(() => {
          const editing = this.#mustShow || this.refusal.get() || access.snapshot() !== this.#shown;
          // Text that was typed for one record must not stay to be given to the next.
          const same = holder === lastHolder && Object.is(value, this.#known);
          const dropped = resets !== lastResets && this.refusal.get();
          lastHolder = holder;
          lastResets = resets;
          if (access.changesByItself || !editing || !same || dropped) this.#show(value, show);
        }),
    );

    const join = (): void => {
      const form = formOf(element);
      if (!form || binding.closed) return;
      guardForm(form);
      runInAction(() => validators.get(form)?.adopt(this));
    };
    join();
    if (!element.isConnected) queueMicrotask(join);

    binding.on('input', () => {
      join();
      if (!lazy) this.pull(false);
    });
    binding.on('change', () => this.pull(true));
    binding.on('blur', () => {
      this.#composing = false;
      this.pull(true);
    });
    binding.on('compositionstart', () => (this.#composing = true));
    binding.on('compositionend', () => {
      this.#composing = false;
      if (!lazy) this.pull(false);
    });
    binding.onClose(() => {
      controls.delete(element);
      this.#invalidField = false;
      runInAction(() => this.#refuse(''));
    });
  }

  get isRefused(): boolean {
    return !!this.refusal.get() && !this.element.matches(':disabled');
  }

  pull(final: boolean): void {
    const access = this.#access;
    try {
      runInAction(() => {
        const snapshot = access.snapshot();
        if (!Object.is(snapshot, this.#shown)) {
          this.#shown = snapshot;
          this.#commit();
        }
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
    if (this.element.matches('[readonly], :disabled')) this.push();
    else this.pull(true);
  }

  markField(invalid: boolean): void {
    this.#invalidField = invalid;
    runInAction(() => this.#mark());
  }

  #commit(): void {
    const property = this.locate();
    let value: unknown;
    try {
      value = this.#access.read(readProperty(property), this.#sample);
    } catch (error) {
      this.#mustShow = false;
      this.#refuse((error instanceof Error ? error.message : String(error)) || 'Invalid value.');
      return;
    }
    this.#refuse('');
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
    this.#refuse('');
    show();
    this.#shown = this.#access.snapshot();
  }

  #refuse(message: string): void {
    if (message !== this.refusal.get()) {
      this.refusal.set(message);
      // The browser knows of half a date itself, and unlike us, is told when that is cleared.
      const input = this.element as Partial<HTMLInputElement>;
      input.setCustomValidity?.(input.validity?.badInput ? '' : message);
    }
    this.#mark();
  }

  #mark(): void {
    const invalid = this.#invalidField || !!this.refusal.get();
    if (invalid !== this.#marked)
      setAttribute(this.element, 'aria-invalid', invalid ? 'true' : null);
    this.#marked = invalid;
  }
}
