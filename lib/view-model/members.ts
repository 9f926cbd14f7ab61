import { $mobx } from 'mobx';
import { ViewModel } from './view-model.js';

/** A field, a getter, a setter or a method, as an object has it now. */
export interface Member {
  readonly descriptor: PropertyDescriptor;
  /** The object itself, or the nearest prototype that has the member. */
  readonly holder: object;
}

/** The members of an object and of its classes, short of `ViewModel` and the platform's classes. */
export function membersOf(target: object): Map<PropertyKey, Member> {
  const members = new Map<PropertyKey, Member>();
  let holder: object | null = target;
  do {
    for (const key of Reflect.ownKeys(holder)) {
      if (key === 'constructor' || key === $mobx || members.has(key)) continue;
      members.set(key, { holder, descriptor: Object.getOwnPropertyDescriptor(holder, key)! });
    }
    holder = Reflect.getPrototypeOf(holder);
  } while (holder && isUsers(holder));
  return members;
}

function isUsers(prototype: object): boolean {
  // The last prototype is that of `Object`, in whichever realm.
  if (prototype === ViewModel.prototype || !Reflect.getPrototypeOf(prototype)) return false;
  const name = prototype.constructor.name;
  const isGlobal = Reflect.get(globalThis, name) === prototype.constructor;
  return !isGlobal || Object.prototype.propertyIsEnumerable.call(globalThis, name);
}
