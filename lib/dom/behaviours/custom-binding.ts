import { createAtom, runInAction } from 'mobx';
import { own } from '../../lifetime/own.js';
import { retire } from '../../lifetime/owner-record.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { checkHandler, hasMethod } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { Binding } from '../engine/binding.js';
import { whilePresent } from '../engine/connection.js';
import { isCustomElement } from '../engine/node-types.js';
import { isPresent } from '../engine/presence.js';
import { controls, registerControl } from '../forms/bound-controls.js';
import { noEdit } from '../forms/edit.js';
import { joinForm } from '../forms/form-state.js';

/** What a custom binding is given besides its element. Each run gets its own. */
export interface CustomBindingContext<T = unknown> {
  /**
   * Calls `write` with the bound value: now, when it changes, and after each `set`. What `write`
   * reads is tracked, so it can follow the items of a list.
   */
  watch(this: void, write: (value: T) => void): void;
  /**
   * Writes the bound property, in an action. It does nothing inside `write` or once the run has
   * ended, since many widgets announce what they were told as a change.
   */
  set(this: void, value: T): void;
  /** The names after the dots: `['inline']` for `datepicker.inline: due`. */
  readonly modifiers: readonly string[];
  /** An owner for `listen` and `own`, which is released when the run ends. */
  readonly scope: object;
}

/**
 * A binding of your own, for the `bindings` option. It runs when its element is in the document.
 * The clean-up that it returns runs when the element leaves or the binding ends, and the function
 * runs again if the element comes back.
 *
 * @example
 * ```ts
 * const datepicker: CustomBinding<Date | null, HTMLInputElement> = (element, { watch, set }) => {
 *   const picker = flatpickr(element, { onChange: ([day]) => set(day ?? null) });
 *   watch((day) => (day ? picker.setDate(day) : picker.clear(false)));
 *   return () => picker.destroy();
 * };
 * mount(root, viewModel, { bindings: { datepicker } }); // <input data-bind="datepicker: due">
 * ```
 */
export type CustomBinding<T = unknown, E extends Element = HTMLElement> = (
  element: E,
  context: CustomBindingContext<T>,
) => void | (() => void) | Promise<void | (() => void)>;

/** The bound value, as one element sees it. */
export interface BoundValue {
  read(binding: Binding<Element>): () => unknown;
  write(value: unknown): void;
  /** Its property, if the path plainly leads to one. */
  readonly locate: (() => PropertyRef) | undefined;
  readonly modifiers: readonly string[];
}

export function attachCustom(
  binding: Binding<Element>,
  custom: CustomBinding<unknown, Element>,
  bound: BoundValue,
): void {
  let run: Binding<Element> | undefined;
  const start = (): void => {
    // The run's watchers and clean-ups end together, and the element's other bindings go on.
    run = new Binding(binding.node, binding.attribute, binding);
    if (bound.locate) actAsControl(run, bound.locate);
    startRun(run, custom, bound);
    if (binding.closed || isPresent(binding.node)) return;
    // The clean-up would put it back, and the next run take it out, without end.
    const message =
      'The custom binding took its element out of the document.' +
      hint('Give the widget a child of the element.');
    binding.fail(new WeakbindError('invalid-binding', message));
    binding.dispose();
  };
  whilePresent(binding, start, () => run?.dispose());
}

function startRun(
  run: Binding<Element>,
  custom: CustomBinding<unknown, Element>,
  bound: BoundValue,
): void {
  const scope = {};
  run.onClose(() => retire(scope));
  const keep = (cleanUp: unknown): void => {
    if (typeof cleanUp === 'function') own(scope, cleanUp);
  };
  const fail = (error: unknown): void => run.fail(error);
  try {
    const result = custom(run.node, contextOf(run, scope, bound));
    if (hasMethod(result, 'then')) result.then(keep, fail);
    else keep(result);
  } catch (error) {
    fail(error);
  }
}

function contextOf(run: Binding<Element>, scope: object, bound: BoundValue): CustomBindingContext {
  const read = bound.read(run);
  // A setter may refuse or mend a value, and then the widget must show what the model kept.
  const edits = createAtom('set');
  let writing = false;
  const show = (write: (value: unknown) => void): void => {
    edits.reportObserved();
    const value = read();
    writing = true;
    try {
      write(value);
    } finally {
      writing = false;
    }
  };
  return {
    scope,
    modifiers: bound.modifiers,
    watch(write) {
      checkHandler(write, 'write');
      runInAction(() => run.watch(show, () => {}, write));
    },
    set(value) {
      if (writing || run.closed) return;
      runInAction(() => {
        edits.reportChanged();
        try {
          bound.write(value);
        } catch (error) {
          run.fail(error);
        }
      });
    },
  };
}

/**
 * Makes a field that a custom binding drives a control of its form, unless `value` or `checked` has.
 * Validation then touches it, marks it and focuses it. The widget carries the value itself.
 */
function actAsControl(binding: Binding<Element>, locate: () => PropertyRef): void {
  const element = binding.node as HTMLElement;
  const isField = isCustomElement(element)
    ? 'value' in element
    : ['input', 'select', 'textarea'].includes(element.localName);
  if (!isField || controls.has(element)) return;
  const control = {
    binding,
    element,
    locate,
    canRefuse: false,
    edit: noEdit,
    pull() {},
    push() {},
    reset() {},
  };
  registerControl(control);
  joinForm(control);
}
