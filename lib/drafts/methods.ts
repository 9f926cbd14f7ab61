import { isAction, isFlow, untracked } from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { isList, isMap, isPlainObject, isSet } from '../model/data.js';
import { sameItems } from '../support/same-items.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { inheritedDescriptor } from './accessors.js';

export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** What a deep draft hands out for a function of `source`, so that it runs on the draft if it can. */
export function methodFor(member: Method, source: object, key: string | symbol): Method {
  if (!Object.hasOwn(source, key) || isPlainObject(source)) return member;
  const inherited = inheritedDescriptor(source, key)?.value;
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
