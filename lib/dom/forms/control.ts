import { createAtom, runInAction } from 'mobx';
import { sampleOf } from '../../model/data.js';
import {
  isSameProperty,
  readProperty,
  suspectPlainData,
  writeProperty,
  type PropertyRef,
} from '../../model/property-ref.js';
import { noteCopies } from '../../model/stored-copies.js';
import { resetsOf } from '../../model/unreadable-text.js';
import { isObject } from '../../support/arguments.js';
import { explains } from '../../support/explanations.js';
import { Binding } from '../engine/binding.js';
import { onConnect } from '../engine/connection.js';
import { hasFocus } from '../engine/focus.js';
import { bindingsIn } from '../engine/node-bindings.js';
import { pageOf } from '../engine/presence.js';
import type { Access, ControlSpec } from './access.js';
import {
  controls,
  registerControl,
  type BoundControl,
  type ControlGate,
} from './bound-controls.js';
import { advance, noEdit, type Edit, type EditEvent } from './edit.js';
import { isDisabled } from './form-owner.js';
import { joinForm } from './form-state.js';

/** What the watcher of a control reads. */
interface Reading {
  readonly target: PropertyRef;
  readonly value: unknown;
  readonly show: () => void;
  /** How often the draft that the property is in has been reset. */
  readonly resets: number | undefined;
}

/** Elements that have shown a model's value. What they hold when they are bound again is no edit. */
const everBound = new WeakSet<Element>();
/** The fields that early edits have just filled. A `time` input may add to what a `date` input gave. */
const filled = new WeakMap<object, Set<unknown>>();

/** Keeps a form control and a property of the model the same. Only a person's act writes the model. */
export class Control implements BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  gate: ControlGate | undefined;
  readonly #spec: ControlSpec;
  readonly #access: Access;
  #edit = noEdit;
  readonly #refusalChanged = createAtom('refusal');
  /** The control's snapshot, and the model's state, at the last sync of the two. */
  readonly #synced: { snapshot: unknown; value?: unknown; sample?: unknown; resets?: unknown };

  constructor(spec: ControlSpec, access: Access) {
    const { binding, locate } = spec;
    // If this part is not linked, that shows now, and not at the first bad input.
    if (access.canRefuse) void spec.parts.refuse;
    const element = binding.node as HTMLElement;
    this.binding = binding;
    this.element = element;
    this.locate = locate;
    this.#spec = spec;
    this.#access = access;
    this.#synced = { snapshot: access.snapshot() };
    registerControl(this);
    binding.onClose(() => runInAction(() => this.#enter(noEdit)));
    binding.watch(
      (): Reading => {
        const target = locate();
        const value = access.follow ? access.follow(target) : readProperty(target);
        return { target, value, show: access.present(value), resets: resetsOf(target.holder) };
      },
      (reading) => runInAction(() => this.#follow(reading)),
    );
    guardPage(element);
    joinForm(this);
    onConnect(binding, () => joinForm(this));
    this.#listen(spec.event ?? 'input');
  }

  get canRefuse(): boolean {
    return !!this.#access.canRefuse;
  }

  get edit(): Edit {
    this.#refusalChanged.reportObserved();
    return this.#edit;
  }

  pull(isFinal: boolean): void {
    const access = this.#access;
    if (access.tick?.() === 'cancelled') return;
    this.#act(() => {
      if (!this.#hasChanged()) this.#send({ type: 'unchanged' });
      else if (this.#noticeEdit()) this.#write();
      else return this.push();
      this.gate?.update();
      const target = this.locate();
      if (this.#edit.phase === 'clean') return;
      // Until the edit ends, only a path that has moved on cuts it short.
      const isFinished = isFinal || !access.waitsForEditEnd;
      this.#send(
        isFinished ? { type: 'finished', target } : { type: 'model', target, isNew: false },
      );
      this.#showIfClean();
    });
  }

  push(): void {
    this.#send({ type: 'model', target: this.locate(), isNew: true });
    this.#showIfClean();
  }

  reset(): void {
    if (this.#isLocked()) return this.push();
    if (this.#hasChanged()) this.#act(() => this.#send({ type: 'typed', target: this.locate() }));
    this.pull(true);
  }

  #listen(event: string): void {
    const { binding } = this;
    for (const type of new Set(['input', 'change', event])) {
      binding.on(type, () => {
        this.#act(() => {
          this.#send({ type: 'typed', target: this.locate() });
          // The control may have been moved, or its form may have come after it.
          const form = joinForm(this);
          if (this.#hasChanged()) form?.noteEdit();
        });
        if (type === event || type === 'change') this.pull(type === 'change');
      });
    }
    binding.on('compositionstart', () =>
      this.#act(() => this.#send({ type: 'compositionstart', target: this.locate() })),
    );
    binding.on('compositionend', () => {
      this.#send({ type: 'compositionend' });
      if (event === 'input') return this.pull(false);
      this.#act(() => isSameProperty(this.locate(), this.#edit.target) || this.push());
    });
    binding.on('blur', () => {
      this.#send({ type: 'compositionend' });
      this.pull(true);
    });
  }

  /** Shows what the watcher has read, unless that would undo an edit. */
  #follow({ target, value, show, resets }: Reading): void {
    const synced = this.#synced;
    const isFirst = !this.#edit.target;
    const isTicking = this.#access.tick?.() === 'pending' && this.#hasChanged();
    const isNew = !isTicking && (!Object.is(value, synced.value) || resets !== synced.resets);
    synced.resets = resets;
    if (isFirst && this.#isEditedEarly(target, value)) {
      this.#noteValue(value);
      synced.snapshot = {};
      this.#send({ type: 'typed', target });
      return this.pull(!hasFocus(this.element));
    }
    if (!isFirst && !isNew && this.#hasChanged()) this.#noticeEdit();
    this.#send({ type: 'model', target, isNew });
    if (this.#edit.phase === 'clean') this.#show(value, show);
    else if (isNew && isSameProperty(target, this.#edit.target)) this.#noteValue(value);
  }

  /** Whether a person filled the control in before it was bound, or a browser that restored the page. */
  #isEditedEarly({ holder, key }: PropertyRef, value: unknown): boolean {
    const isNewRow = this.binding.host !== this.binding;
    const wasBound = everBound.has(this.element);
    everBound.add(this.element);
    if (isNewRow || wasBound || !isObject(holder)) return false;
    const isEdited = this.#access.wasEditedEarly?.(filled.get(holder)?.has(key) ? null : value);
    if (!isEdited || this.#isLocked()) return false;
    filled.set(holder, (filled.get(holder) ?? new Set()).add(key));
    queueMicrotask(() => filled.delete(holder));
    return true;
  }

  /** For a control that has changed: whether a person did that. Autofill may come with no event. */
  #noticeEdit(): boolean {
    const { phase, target } = this.#edit;
    if (phase === 'editing') return true;
    if (this.#access.isOwnChange?.(this.#synced.snapshot)) return false;
    this.#send({ type: 'typed', target: target?.holder == null ? this.locate() : target });
    return true;
  }

  #write(): void {
    const synced = this.#synced;
    const target = this.#edit.target!;
    synced.snapshot = this.#access.snapshot();
    let value: unknown;
    try {
      value = this.#access.read(readProperty(target), synced.sample);
    } catch (error) {
      return this.#send({ type: 'refused', refusal: this.#spec.parts.refuse(this, error) });
    }
    this.#send({ type: 'written' });
    writeProperty(target, value);
    if (explains) suspectPlainData(target);
    this.#noteValue(readProperty(target));
    noteCopies(value, synced.value);
  }

  #showIfClean(): void {
    if (this.#edit.phase !== 'clean') return;
    const value = readProperty(this.#edit.target!);
    this.#show(value, this.#access.present(value));
  }

  #show(value: unknown, show: () => void): void {
    this.#noteValue(value);
    show();
    this.#synced.snapshot = this.#access.snapshot();
  }

  #noteValue(value: unknown): void {
    this.#synced.value = value;
    this.#synced.sample = sampleOf(value) ?? this.#synced.sample;
  }

  #send(event: EditEvent): void {
    this.#enter(advance(this.#edit, event));
  }

  #enter(edit: Edit): void {
    const { refusal } = this.#edit;
    this.#edit = edit;
    if (edit.refusal === refusal) return;
    this.#refusalChanged.reportChanged();
    this.gate?.update();
  }

  #hasChanged(): boolean {
    return !Object.is(this.#access.snapshot(), this.#synced.snapshot);
  }

  #isLocked(): boolean {
    return this.element.hasAttribute('readonly') || isDisabled(this.element);
  }

  #act(run: () => unknown): void {
    try {
      runInAction(run);
    } catch (error) {
      this.binding.fail(error);
    }
  }
}

/** After Back, a browser refills the controls of a page that it has loaded afresh, with no event. */
function guardPage(element: Element): void {
  // The listener holds nothing, and adding it twice adds it once, so it is never removed.
  pageOf(element).defaultView?.addEventListener('pageshow', onPageShow);
}

function onPageShow(this: Window, event: PageTransitionEvent): void {
  if (event.persisted) return;
  const pull = (): void => {
    const bindings = bindingsIn(this.document, { throughShadows: true });
    // On a slow page, somebody may be typing by now.
    runInAction(() => {
      for (const { node } of bindings) controls.get(node)?.pull(!hasFocus(node as Element));
    });
  };
  pull();
  // Some browsers refill the controls before this event, and some in a task after it.
  setTimeout(pull);
}
