import { isAction, isComputedProp, isFlow, isObservableProp, untracked } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { derivationOf } from '../mobx/internals.js';
import { isList, isMap, isPlainObject, isSet } from '../model/data.js';
import { inheritedDescriptor } from '../support/property-names.js';
import { sameItems } from '../support/same-items.js';
import { WeakbindError } from '../support/weakbind-error.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** What a deep draft hands out for a function of `source`, so that it runs on the draft if it can. */
export function methodFor(member: Method, source: object, key: string | symbol): Method {
  if (!Object.hasOwn(source, key) || isPlainObject(source)) return member;
  const inherited: unknown = inheritedDescriptor(source, key)?.value;
  const isBound = isAction(member) || isFlow(member) || member.name.startsWith('bound ');
  if (isBound && typeof inherited === 'function') return inherited as Method;
  // A callback or a class that is merely kept in a field has another name, and keeps its identity.
  return isAction(member) || member.name === key ? watched(member, source, key) : member;
}

/** An arrow function keeps its `this`, so all that can be done is to say when it got past the draft. */
function watched(method: Method, source: object, key: string | symbol): Method {
  return function (...args) {
    const before = contentsOf(source);
    const result = method.apply(this, args);
    if (!sameItems(before, contentsOf(source))) {
      const name = String(key);
      const message =
        `${source.constructor.name}.${name} changed the model and not the draft, because an arrow ` +
        `function always runs on the model. Write it as a method: ${name}() { … }.`;
      report(new WeakbindError('invalid-handler', message));
    }
    return result;
  };
}

/** The fields of an object, and the items of its collections. */
function contentsOf(source: object): unknown[] {
  return untracked(() =>
    Object.values(source).flatMap((field: unknown) => {
      if (isMap(field)) return [field, ...[...field].flat()];
      return isList(field) || isSet(field) ? [field, ...field] : [field];
    }),
  );
}

/** A getter and its setter, as their author wrote them, so that they can run on any object. */
export interface Accessor {
  readonly get: (this: object) => unknown;
  readonly set: ((this: object, value: unknown) => void) | undefined;
  /** Whether a setter that cannot be had, such as an observable object's, may yet be there. */
  readonly mayHaveSetter: boolean;
}

type Descriptor = Partial<Pick<Accessor, 'get' | 'set'>> & { value?: unknown };

/** The accessor by which an object derives a property from its other ones, if it does. */
export function accessorOf(object: object, key: string | symbol): Accessor | undefined {
  const own: Descriptor | undefined = Object.getOwnPropertyDescriptor(object, key);
  const inherited: Descriptor | undefined = inheritedDescriptor(object, key);
  if (isComputedProp(object, key)) {
    // A decorator replaces the class's getter, and `observable({ … })` the object's own.
    const get = own && inherited?.get ? inherited.get : derivationOf(object, key);
    return get && { get, set: inherited?.set, mayHaveSetter: !inherited };
  }
  // An object's own pair is most often a field that some library watches.
  if (isObservableProp(object, key) || own?.set) return undefined;
  const { get, set } = own ?? inherited ?? {};
  return get && { get, set, mayHaveSetter: false };
}

/** Whether code failed for want of a `#private` member. Only V8, for a method, does not name the word. */
export function isPrivateAccess(error: unknown): boolean {
  return (
    error instanceof TypeError && /private|^Receiver must be an instance of/i.test(error.message)
  );
}
