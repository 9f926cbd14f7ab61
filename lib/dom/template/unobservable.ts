import { isObservable, isObservableObject } from 'mobx';
import { classOf } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { lineageOf } from '../../support/property-names.js';
import { vueSkipKey } from '../../support/vue-skip-key.js';

// `readonly` leaves no trace at run time, and a constant needs no observing. So a field that is not
// observable is suspect only where there is a sign that it will change.

const warned = new WeakSet<object>();

/** Whether MobX has left a field as it was. It turns one that it observes into an accessor. */
export function isUnobservableField(holder: object, name: PropertyKey): boolean {
  const field = Object.getOwnPropertyDescriptor(holder, name);
  return !!field?.writable && !isObservable(field.value) && !!classOf(holder);
}

export function describeUnobservable(holder: object, name: string): string {
  return `${classOf(holder)}.${name} is not observable, so the page cannot follow it.${hint("Call makeViewModel(this) in the constructor, or MobX's makeAutoObservable or makeObservable.")}`;
}

/**
 * A warning, once for a class, if it seems to have forgotten to make its fields observable.
 *
 * @param isBound - Whether `holder` is what `bind` or `mount` was given.
 */
export function suspectClass(holder: object, name: string, isBound: boolean): string | undefined {
  if (!isUnobservableField(holder, name) || isObservableObject(holder)) return undefined;
  const prototype = Reflect.getPrototypeOf(holder)!;
  if (warned.has(prototype)) return undefined;
  if (!isChangedByMethod(holder, name) && !(isBound && looksLikeState(holder, name)))
    return undefined;
  warned.add(prototype);
  return `${describeUnobservable(holder, name)} If it never changes, make it a getter.`;
}

function isChangedByMethod(holder: object, name: string): boolean {
  const assignment = String.raw`\s*(\+\+|--|(\*\*|[-+*/%]|\|\||&&|\?\?)?=(?!=))`;
  const mutation = String.raw`\.(push|pop|shift|unshift|splice|add|set|delete|clear)\(`;
  const field = `this\\.${name.replaceAll('$', '\\$')}(?![\\w$])`;
  const change = new RegExp(`${field}(${assignment}|${mutation})|(\\+\\+|--)${field}`);
  return lineageOf(holder)
    .flatMap((it) => Object.entries(Object.getOwnPropertyDescriptors(it)))
    .some(
      ([key, { value }]) =>
        key !== 'constructor' && typeof value === 'function' && change.test(String(value)),
    );
}

/**
 * A view model with nothing observable in it at all, and a field that is no title, frozen table or
 * object of weakbind's own, each of which has `vueSkipKey`.
 */
function looksLikeState(viewModel: object, name: string): boolean {
  const value: unknown = Reflect.get(viewModel, name);
  const isConstant = isObject(value)
    ? Object.isFrozen(value) || typeof value === 'function' || vueSkipKey in value
    : typeof value === 'string' && value !== '';
  if (isConstant || /^[A-Z][A-Z\d_]+$/.test(name)) return false;
  return !Object.values(Object.getOwnPropertyDescriptors(viewModel)).some((field) =>
    isObservable(field.value),
  );
}
