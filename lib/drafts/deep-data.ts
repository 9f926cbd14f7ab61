import { isObservable, observable } from 'mobx';
import { copiesDeeply } from '../mobx/internals.js';
import { isMap, isPlainData, isSet, partsOf } from '../model/data.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';

/** How deep new data may nest. */
export const mostLevels = 4900;
/** MobX copies data by recursion, so it is given no more levels than this at a time. */
const levelsAtOnce = 200;

export function refuseDepth(): never {
  const message = `The draft has new data that nests more than ${mostLevels} levels deep, so nothing was committed.`;
  throw new WeakbindError(
    'nesting-too-deep',
    message + hint('Keep it as a flat list, with ids for its links.'),
  );
}

/** The plain objects in a value, level by level. */
export function levelsOf(value: unknown): object[][] {
  const seen = new Set<unknown>();
  const isNew = (part: unknown): part is object =>
    isPlainData(part) && seen.size < seen.add(part).size;
  const levels: object[][] = [];
  for (
    let level = [value].filter(isNew);
    level.length;
    level = level.flatMap((it) => partsOf(it) ?? []).filter(isNew)
  ) {
    levels.push(level);
  }
  return levels;
}

/** A value that MobX can store in `holder[key]`. For most, that is the value itself. */
export function storableIn(holder: object, key: unknown, value: unknown): unknown {
  const levels = isObservable(holder) ? levelsOf(value) : [];
  if (levels.length <= levelsAtOnce || !copiesDeeply(holder, key)) return value;
  if (levels.length > mostLevels) refuseDepth();
  // From the inside out. MobX leaves alone what is observable already.
  const copies = new Map<unknown, unknown>();
  const copyOf = (part: unknown): unknown => copies.get(part) ?? part;
  for (const [depth, level] of [...levels.entries()].reverse()) {
    for (const object of level) {
      const copy = mapPlain(object, copyOf);
      copies.set(
        object,
        (depth + 1) % levelsAtOnce || copy instanceof Date ? copy : observable(copy),
      );
    }
  }
  return copyOf(value);
}

function mapPlain(object: object, replace: (part: unknown) => unknown): object {
  if (Array.isArray(object)) return object.map(replace);
  if (isSet(object)) return new Set([...object].map(replace));
  if (object instanceof Date) return object;
  const entries = (isMap(object) ? [...object] : Object.entries(object)).map(
    ([key, part]) => [key, replace(part)] as const,
  );
  return isMap(object) ? new Map(entries) : (Object.fromEntries(entries) as object);
}
