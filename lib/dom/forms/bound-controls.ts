import { runInAction } from 'mobx';
import type { Refusal } from '../../model/unreadable-text.js';
import type { Binding } from '../engine/binding.js';
import { bindingsIn } from '../engine/node-bindings.js';
import { elementsOf, formOf } from './form-owner.js';
import { isSameProperty, type PropertyRef } from '../../model/property-ref.js';

/** A control with a two-way binding, as its form sees it. */
export interface BoundControl {
  readonly binding: Binding<Element>;
  readonly element: HTMLElement;
  readonly locate: () => PropertyRef;
  /** Whether it can hold text that does not reach the model. */
  readonly canRefuse: boolean;
  /** Why the control's text is not in the model. Observable. */
  readonly refusal: Refusal | undefined;
  /** A disabled control is not submitted, and nobody can mend it, so it blocks nothing. */
  readonly isRefused: boolean;
  /** Gives the model what the control holds, if that has changed. `final` says that the edit is over. */
  pull(final: boolean): void;
  /** Shows the model's value. Call it in an action. */
  push(): void;
  /** After a reset, takes the default, unless people cannot edit the control. Call it in an action. */
  reset(): void;
  /** Says whether validation finds the control's field invalid, and how it words the refusal. */
  markField(invalid: boolean, refusalText?: string): void;
}

export const controls = new WeakMap<Node, BoundControl>();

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

/** Gives the model whatever reached the controls with no event, as autofill can. */
export function pullControls(some: readonly BoundControl[]): void {
  // In one action, so that no control is rewritten before it has been read.
  runInAction(() => some.forEach((control) => control.pull(true)));
}

/** The same, for the form around an element, or for the element alone. */
export function pullAround(element: Element): void {
  const form = formOf(element);
  if (form) pullControls(controlsOf(form));
  else controls.get(element)?.pull(true);
}
