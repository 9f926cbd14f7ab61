import { isComputedProp, isObservableProp } from 'mobx';
import { derivationOf } from '../mobx/internals.js';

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
  const inherited = inheritedDescriptor(object, key);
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

export function inheritedDescriptor(object: object, key: string | symbol): Descriptor | undefined {
  const prototype = Reflect.getPrototypeOf(object);
  if (!prototype || !Reflect.getPrototypeOf(prototype)) return undefined;
  return Object.getOwnPropertyDescriptor(prototype, key) ?? inheritedDescriptor(prototype, key);
}

/** Whether code failed for want of a `#private` member. Each engine and compiler names the word. */
export function isPrivateAccess(error: unknown): boolean {
  return error instanceof TypeError && /private/i.test(error.message);
}
