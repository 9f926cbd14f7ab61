import { untracked } from 'mobx';
import { isObject } from '../../support/arguments.js';
import { nearMiss } from './near-miss.js';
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
  readonly isShown?: boolean;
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
  reporter: Reporter,
  { isShown = false, isBound = false }: InspectionOptions = {},
): (holder: unknown) => void {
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
