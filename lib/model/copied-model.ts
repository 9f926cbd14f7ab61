// In `note = { title: '' }; draft = new Draft(this.note)`, the draft is given a plain object. Making
// the view model observable then puts a copy of it in the field, which the draft has to move on to.

import { createAtom, getDebugName, isObservable, spy, untracked } from 'mobx';
import { isObject } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { sameItems } from '../support/same-items.js';
import { classOf, isList, isPlainObject } from './data.js';

/** What a draft or a validation needs of that. */
interface Follower {
  readonly model: object;
  readonly moveTo: (copy: object) => void;
  stopWatching?: () => void;
}

const followers = new WeakMap<object, Follower>();

/**
 * Call it before MobX annotates an object. It returns what moves the followers in its fields afterwards.
 * It is set with the first follower, so that an app with none ships none of this.
 */
export let planMoves: ((target: object) => () => void) | undefined;

/** Says that `holder`, which is about to be put in a field, has been made over `model`. */
export function followCopy(holder: object, model: object, moveTo: (copy: object) => void): void {
  if (!isPlainObject(model) || isObservable(model)) return;
  const follower = { model, moveTo };
  followers.set(holder, follower);
  planMoves = movesIn;
  if (explains) watchForOtherCopy(holder, follower);
}

function movesIn(target: object): () => void {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(target));
  const moves = fields.flatMap(([, { value }]) => {
    const follower = followers.get(value as object);
    follower?.stopWatching?.();
    const path = follower && pathTo(follower.model, fields);
    return path ? [{ follower, path, holder: value as object }] : [];
  });
  return () => {
    for (const { follower, path, holder } of moves) {
      const copy = path.reduce((object, key) => Reflect.get(object, key) as object, target);
      if (copy !== follower.model && followers.delete(holder)) follower.moveTo(copy);
    }
  };
}

/** The keys that lead to a model through the plain objects and arrays in some fields. */
function pathTo(model: object, fields: [string, PropertyDescriptor][]): string[] | undefined {
  const paths = new Map<unknown, string[]>(fields.map(([key, { value }]) => [value, [key]]));
  for (const [value, path] of paths) {
    if (value === model) return path;
    if (
      typeof value !== 'object' ||
      isObservable(value) ||
      !(Array.isArray(value) || isPlainObject(value))
    )
      continue;
    for (const [key, part] of Object.entries(value))
      if (!paths.has(part)) paths.set(part, [...path, key]);
  }
}

/**
 * MobX's own functions do not say what they have copied. So until the constructor is over, this looks
 * for an observable that is given `holder`, and beside it something just like the model.
 */
function watchForOtherCopy(holder: object, follower: Follower): void {
  // `spy` is only in MobX's development build, whose names have numbers.
  if (!/@\d/.test(getDebugName(createAtom(undefined as never)))) return;
  const stop = spy((event) => {
    if (event.type !== 'add' || event.newValue !== holder) return;
    stop();
    const owner = event.object as object;
    const hasModel = (value: unknown, depth = 0): boolean =>
      isObservable(value) &&
      (isPlainObject(value) || isList(value)) &&
      depth < 3 &&
      (isCopyOf(value, follower.model) ||
        Object.values(value).some((part) => hasModel(part, depth + 1)));
    const field = untracked(() =>
      Object.keys(owner).find((key) => hasModel(Reflect.get(owner, key))),
    );
    if (!field) return;
    warn(
      `MobX seems to have put a copy in ${classOf(owner) ?? 'this'}.${field} after a ${classOf(holder)} was made over it, so that has the old object. Call makeViewModel(this) in place of makeAutoObservable, or make the ${classOf(holder)} after that call.`,
    );
  });
  follower.stopWatching = stop;
  queueMicrotask(stop);
}

function isCopyOf(copy: object, model: object): boolean {
  const isAlike = (key: string): boolean =>
    isObject(Reflect.get(model, key)) || Object.is(Reflect.get(copy, key), Reflect.get(model, key));
  return sameItems(Object.keys(copy), Object.keys(model)) && Object.keys(model).every(isAlike);
}
