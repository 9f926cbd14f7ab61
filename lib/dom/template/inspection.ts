import { untracked } from 'mobx';
import { classOf, isPlainObject } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { lineageOf } from '../../support/property-names.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { suspectClass } from './unobservable.js';

/** Where an attribute's mistakes go when the binding can go on in spite of them. */
export interface Reporter {
  /** To the error handler. */
  report(error: unknown): void;
  /** To the console, for what may be no mistake. */
  warn(message: string): void;
}

export interface InspectionOptions {
  /** Whether the name's value is what the binding shows, which must then be observable. */
  readonly isShown?: boolean | undefined;
  /** Whether the object is what `bind` or `mount` was given. */
  readonly isBound?: boolean;
}

/** Each draft has a prototype of its own, so a list of drafts would seem to have endless classes. */
const maxClasses = 8;

/**
 * Looks for a silent mistake in one name of a path, in the first object of each class that the name
 * is read from. So a row of a list pays for one look-up.
 */
export function inspector(
  name: string,
  reporter: Reporter | undefined,
  { isShown = false, isBound = false }: InspectionOptions = {},
): ((holder: unknown) => void) | undefined {
  if (!reporter) return undefined;
  let inspected: WeakSet<object> | undefined;
  let count = 0;
  let reported = false;
  const inspect = (holder: object): void => {
    if (name in holder) {
      const warning = isShown && suspectClass(holder, name, isBound);
      if (warning) reporter.warn(warning);
      return;
    }
    const error = !reported && nearMiss(holder, name);
    if (!error) return;
    reported = true;
    reporter.report(error);
  };
  return (holder) => {
    if (!isObject(holder) || count === maxClasses) return;
    // Not `constructor`, a read of which MobX would track.
    const prototype = Reflect.getPrototypeOf(holder) ?? Object.prototype;
    if (inspected?.has(prototype)) return;
    inspected ??= new WeakSet();
    inspected.add(prototype);
    count++;
    untracked(() => inspect(holder));
  };
}

// Past its first name a path may name a field that is optional, or that a control is to add. So a
// name that is missing counts as a mistake only if it is a slip of the finger from one that is there.

/** The error for a name that `holder` lacks, if it is a near miss. */
function nearMiss(holder: object, name: string): WeakbindError | undefined {
  const meant = fieldOfDraft(holder, name) ?? nearestName(holder, name);
  if (meant === undefined) return undefined;
  const message = `${classOf(holder) ?? 'The object'} has no "${name}". Did you mean "${meant}"?`;
  return new WeakbindError('unknown-path', message);
}

/** The names of an object's members, its class's included. */
export function namesOf(object: object): string[] {
  const names = lineageOf(object).flatMap((it) => Object.getOwnPropertyNames(it));
  return names.filter((name) => !/^(constructor$|__)/.test(name));
}

/** A draft is known by its members, so that a page without drafts need not load their code. */
function fieldOfDraft(holder: object, name: string): string | undefined {
  const isDraft = 'isDirty' in holder && 'commit' in holder && 'value' in holder;
  return isDraft && isObject(holder.value) && name in holder.value ? `value.${name}` : undefined;
}

function nearestName(holder: object, name: string): string | undefined {
  // Plain data often leaves out a field that is much like another, such as `note` beside `notes`.
  const isPlain = isPlainObject(holder);
  return namesOf(holder).find(
    (known) => isScrambled(name, known) || (!isPlain && isOneLetterOff(name, known)),
  );
}

/** In another case, or with two neighbouring letters swapped. */
export function isScrambled(name: string, known: string): boolean {
  if (name.length < 3) return false;
  if (name.toLowerCase() === known.toLowerCase()) return true;
  const [written, meant] = differenceOf(name, known);
  return /^\p{L}{2}$/u.test(written) && meant === written.charAt(1) + written.charAt(0);
}

/** With one small letter added, dropped or changed. Digits and capitals tell fields apart: `line2`, `minX`. */
export function isOneLetterOff(name: string, known: string): boolean {
  // `saved` beside `save`, and `owner` beside `owned`, are words of their own.
  const isDerived = /e[dr]$/.test(name) && known.startsWith(name.slice(0, -1));
  if (known.length < 4 || isDerived || name[0] !== known[0]) return false;
  return differenceOf(name, known).every((part) => /^\p{Ll}?$/u.test(part));
}

/** What is left of two names without the start and the end that they share. */
function differenceOf(a: string, b: string): [string, string] {
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
