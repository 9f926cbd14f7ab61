import { intercept, isObservableArray, type IObservableArray } from 'mobx';
import { resolvesItems } from '../../mobx/internals.js';

/** How many items at each end of an array no edit has touched. */
export interface Untouched {
  head: number;
  tail: number;
}

/** One for each array, however many lists show it. It lasts as long as the array. */
const logs = new WeakMap<object, EditLog>();

/** The log of an array that can tell of its edits. */
export function editLogOf(array: readonly unknown[]): EditLog | undefined {
  if (!isObservableArray(array) || resolvesItems(array)) return undefined;
  if (!logs.has(array)) logs.set(array, new EditLog(array));
  return logs.get(array);
}

/**
 * Which part of an observable array was edited between its last two readings. It holds only
 * numbers, so the array keeps no list and no removed item alive through it.
 */
export class EditLog {
  #version = 0;
  #untouched: Untouched = { head: 0, tail: 0 };
  #wasRead = true;
  #expectedLength: number;

  constructor(array: IObservableArray<unknown>) {
    this.#expectedLength = array.length;
    // Not `observe`: outside an action, reactions run before its listeners hear of the edit.
    intercept(array, (edit) => {
      if (edit.type === 'update') this.#note(array.length, edit.index, 1, 1);
      else this.#note(array.length, edit.index, edit.removedCount, edit.added.length);
      return edit;
    });
  }

  /** Gives the array's version, and if that follows `lastVersion`, what is the same in both. */
  read(length: number, lastVersion?: number): { version: number; untouched?: Untouched } {
    this.#checkLength(length);
    this.#wasRead = true;
    const version = this.#version;
    return lastVersion === version - 1 ? { version, untouched: this.#untouched } : { version };
  }

  #note(length: number, index: number, removed: number, added: number): void {
    if (this.#wasRead) {
      this.#wasRead = false;
      this.#version++;
      this.#untouched = { head: length, tail: length };
    }
    this.#checkLength(length);
    // MobX passes on a `splice(length / 2)` or an `array[-1] = item` as it is.
    const isPlain = Number.isInteger(index) && index >= 0 && Number.isInteger(removed);
    const untouched = this.#untouched;
    untouched.head = isPlain ? Math.min(untouched.head, index) : 0;
    untouched.tail = isPlain ? Math.min(untouched.tail, length - index - removed) : 0;
    this.#expectedLength = length - removed + added;
  }

  /** A later interceptor may have changed an edit, or cancelled it. */
  #checkLength(length: number): void {
    if (length !== this.#expectedLength) this.#untouched = { head: 0, tail: 0 };
    this.#expectedLength = length;
  }
}
