import { isSameProperty, type PropertyRef } from '../../model/property-ref.js';
import type { Binding } from '../engine/binding.js';
import { bindingsIn } from '../engine/node-bindings.js';
import type { Edit } from './edit.js';
import { elementsOf, formOf, type Submitter } from './form-owner.js';

/** Something that a form's submit must pass. */
export interface Gate {
  /** Whether the submit may go on. `isRetry` says that it has waited for this gate, and passed. */
  check(isRetry: boolean): boolean | Promise<boolean>;
  /** Whether the gate finds fault with an element. Call it in an action. */
  blames(element: Element): boolean;
  /** Shows why a submit was refused. It is a member so that a page with no gate loads none of that. */
  showWhy(submit: Submit): void;
  /** The gate's first error, for when no control or message can show it. */
  firstError?(): string | undefined;
}

/** One try at submitting a form. */
export interface Submit {
  readonly form: HTMLFormElement;
  readonly submitter: Submitter;
  readonly gates: readonly Gate[];
  /** Whether it has been refused, and is not just waiting. */
  isRefused: boolean;
  /** The invalid control that has been shown. While that is invalid, the focus stays. */
  shown?: Element | undefined;
}

/** The gate of a control that has refused text. */
export interface ControlGate extends Gate {
  /** Brings what shows the refusal up to date, with a validation's words for it. Call it in an action. */
  update(words?: string): void;
}

/** A control with a two-way binding, as its form sees it. */
export interface BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  /** Whether it can hold text that does not reach the model. */
  readonly canRefuse: boolean;
  /** Its `refusal` is observable. */
  readonly edit: Edit;
  /** Made at the first refusal, which most controls never see. */
  gate?: ControlGate | undefined;
  /** Says that the control may have other validators around it now. Set once it has met one. */
  onMoved?: () => void;
  /** Gives the model what the control holds, if that has changed. `isFinal` ends the edit. */
  pull(isFinal: boolean): void;
  /** Shows the model's value. Call it in an action. */
  push(): void;
  /** After a reset, takes the default, unless people cannot edit the control. Call it in an action. */
  reset(): void;
}

export const controls = new WeakMap<Node, BoundControl>();

/** Makes a control known to its form until its binding ends. */
export function registerControl(control: BoundControl): void {
  controls.set(control.element, control);
  control.binding.onClose(() => controls.delete(control.element));
}

/** A form's bound controls, in document order. */
export function controlsOf(form: HTMLFormElement): BoundControl[] {
  return elementsOf(form).flatMap((element) => controls.get(element) ?? []);
}

/** Where the controls that work together with an element are: in its form, or else in its tree. */
export function formOrRootOf(element: Element): Node {
  return formOf(element) ?? element.getRootNode();
}

/** The bound controls of the element's form, or with no form, those of its tree. */
export function controlsAround(element: Element): BoundControl[] {
  const form = formOf(element);
  if (form) return controlsOf(form);
  const bindings = bindingsIn(element.getRootNode(), { throughShadows: false });
  return bindings.flatMap(({ node }) => controls.get(node) ?? []);
}

/** The controls around an element that are bound to a property. */
export function controlsBoundTo(property: PropertyRef, near: Element): BoundControl[] {
  return controlsAround(near).filter((control) => isBoundTo(control, property));
}

export function isBoundTo(control: BoundControl | undefined, property: PropertyRef): boolean {
  try {
    return property.holder != null && isSameProperty(property, control?.locate());
  } catch {
    // That control reports its own path.
    return false;
  }
}
