import { isObservableArray, isObservableSet, observable, runInAction } from 'mobx';
import { WeakbindError } from '../../support/weakbind-error.js';
import { resetsOf } from '../../view-model/resets.js';
import { setAttribute } from '../bindings/attributes.js';
import type { Binding } from '../engine/binding.js';
import type { Access } from './access.js';
import { noteCopies, sampleOf } from './choices.js';
import { controls, formOf, guardForm, validators } from './form.js';

/** The object that holds a bound property, or nothing where a path meets `null`, and its key. */
export type Place = readonly [holder: unknown, key: PropertyKey];

export function valueAt([holder, key]: Place): unknown {
  return (holder as Record<PropertyKey, unknown> | null | undefined)?.[key];
}

/** Keeps a form control and a property of the model the same, in both directions. */
export class Control {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => Place;
  /** Why the control's text is not in the model, or ''. */
  readonly refusal = observable.box('');
  readonly #access: Access;
  /** The snapshot when the control and the model last met. */
  #shown: unknown;
  /** The model's value at that time. */
  #known: unknown = {};
  #sample: unknown;
  /** Whether the control has yet to show what the model made of an edit. */
  #owed = false;
  #composing = false;
  #invalidField = false;
  #marked = false;

  constructor(binding: Binding<Element>, locate: () => Place, access: Access, lazy = false) {
    this.binding = binding;
    const element = (this.element = binding.node as HTMLElement);
    this.locate = locate;
    this.#access = access;
    controls.set(element, this);
    this.#shown = access.snapshot();

    let lastHolder: unknown;
    let lastResets: unknown;
    binding.watch(
      () => {
        const place = locate();
        const value = valueAt(place);
        return [place[0], value, access.present(value), resetsOf(place[0])] as const;
      },
      ([holder, value, show, resets]) =>
        runInAction(() => {
          const editing = this.#owed || this.refusal.get() || access.snapshot() !== this.#shown;
          // Text that was typed for one record must not stay to be given to the next.
          const same = holder === lastHolder && Object.is(value, this.#known);
          const dropped = resets !== lastResets && this.refusal.get();
          [lastHolder, lastResets] = [holder, resets];
          if (access.drifts || !editing || !same || dropped) this.#show(value, show);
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

    binding.on('input', () => (join(), lazy || this.pull(false)));
    binding.on('change', () => this.pull(true));
    binding.on('blur', () => ((this.#composing = false), this.pull(true)));
    binding.on('compositionstart', () => (this.#composing = true));
    binding.on('compositionend', () => ((this.#composing = false), lazy || this.pull(false)));
    binding.onClose(() => {
      controls.delete(element);
      this.#invalidField = false;
      runInAction(() => this.#refuse(''));
    });
  }

  /** A disabled control is not submitted, and nobody can mend it, so it blocks nothing. */
  get isRefused(): boolean {
    return !!this.refusal.get() && !this.element.matches(':disabled');
  }

  /** Gives the model what the control holds, if that has changed. `final` says that the edit is over. */
  pull(final: boolean): void {
    const access = this.#access;
    try {
      runInAction(() => {
        const snapshot = access.snapshot();
        if (!Object.is(snapshot, this.#shown)) {
          this.#shown = snapshot;
          this.#commit();
        }
        if (this.#owed && (final || !access.patient)) this.push();
      });
    } catch (error) {
      this.binding.fail(error);
    }
  }

  /** Shows the model's value. Call it in an action. */
  push(): void {
    const value = valueAt(this.locate());
    this.#show(value, this.#access.present(value));
  }

  /** After a reset, takes the default, unless people cannot edit the control. Call it in an action. */
  reset(): void {
    if (this.element.matches('[readonly], :disabled')) this.push();
    else this.pull(true);
  }

  /** Says whether validation finds the control's field invalid. */
  markField(invalid: boolean): void {
    this.#invalidField = invalid;
    runInAction(() => this.#mark());
  }

  #commit(): void {
    const place = this.locate();
    let value: unknown;
    try {
      value = this.#access.read(valueAt(place), this.#sample);
    } catch (error) {
      this.#owed = false;
      this.#refuse((error instanceof Error ? error.message : String(error)) || 'Invalid value.');
      return;
    }
    this.#refuse('');
    this.#owed = true;
    assign(place, value);
    this.#known = valueAt(this.locate());
    this.#sample = sampleOf(this.#known) ?? this.#sample;
    noteCopies(value, this.#known);
  }

  #show(value: unknown, show: () => void): void {
    this.#known = value;
    this.#sample = sampleOf(value) ?? this.#sample;
    // Writing to a control ends a composition, and with it the word being typed.
    this.#owed = this.#composing;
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

function assign([holder, key]: Place, value: unknown): void {
  const current = valueAt([holder, key]);
  if (holder != null && Object.is(current, value)) return;
  // Replacing an observable list in a plain field would cut it off from its observers.
  const isList = isObservableArray(current) || isObservableSet(current);
  if (isList && Object.getOwnPropertyDescriptor(holder, key)?.value) {
    current.replace(value as never);
  } else if (holder == null || !Reflect.set(holder, key, value)) {
    const cause = holder == null ? 'The path meets null before it' : 'It is read-only';
    throw new WeakbindError(
      'invalid-binding',
      `"${String(key)}" cannot be written. ${cause}: disable the control, or bind it one way with prop.`,
    );
  }
}
