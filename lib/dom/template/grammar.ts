import type { MarkupElement } from '../engine/control-kind.js';
import type { Pair } from './syntax.js';

/**
 * How a kind of binding, such as `text` or `each`, is written. It needs no page and no view model, so
 * the template checker and the linker read the same description as the run time.
 */
export interface Grammar {
  readonly syntax: Syntax;
  /** By default, anything. */
  readonly accepts?: Accepts;
  /** By default, with `display`. */
  readonly starts?: Phase;
  /**
   * For a kind that shows a `<template>`'s content, where the paths in that content start. With
   * `new-root` they start at the value, which is `$root` there and has no `$parent`.
   */
  readonly content?: 'same-scope' | 'value' | 'each-item' | 'new-root';
  /** Whether it is a list that can bring one of its rows into view. */
  readonly reveals?: boolean;
  /** Throws a `WeakbindError` for a mistake that shows in the markup alone. */
  check?(markup: Markup): void;
}

/** By the names in `data-bind`. */
export type Grammars = Readonly<Record<string, Grammar>>;

/** What a kind takes besides a path. */
export interface Syntax {
  /** `show: !isEmpty` */
  readonly negation?: boolean;
  /** `text: total | number` */
  readonly converter?: boolean;
  /**
   * `command: open($item)`: an argument that is passed at an event, and so may start at `$event` or
   * `$value`. With `call` there may be several.
   */
  readonly argument?: boolean;
  /** `show: canMove($item, 1)`: the path may lead to a method, and `accepts` is then of its result. */
  readonly call?: boolean;
  /** Names after a dot, as in `attr.title`. */
  readonly modifiers?: 'optional' | 'required';
}

/** What a kind's path must lead to. */
export type Accepts =
  /** A property that can be written, and whose type suits the control. */
  | 'control-value'
  /** A property that can be written: a boolean, a collection, or the value of a radio group. */
  | 'checked-state'
  /** A property that is read, and written if it can be. */
  | 'property'
  | 'command'
  | 'command-or-method'
  /** A command that has `isRunning`. */
  | 'async-command'
  | 'iterable'
  /** Anything, by a path that starts at an item of the `each` beside it. */
  | 'item-key'
  /** An item of the `virtual` beside it, or `null`. Its path starts outside the list. */
  | 'item-to-reveal'
  /** An object that has a view, or `null`. */
  | 'view-model'
  /** The `T` of the user's `CustomBinding<T>` of that name. */
  | 'custom'
  | 'validation'
  /** A field of the form's validation. */
  | 'validated-field';

/**
 * An element's pairs start in this order, whatever their order in the attribute. So `max` is set
 * before `value`, and the model has the value before `on.input` runs.
 */
export const phases = ['display', 'validation', 'control', 'event', 'content'] as const;
export type Phase = (typeof phases)[number];

/** A pair, with what the markup alone says of its surroundings. */
export interface Markup extends Pair {
  readonly element: MarkupElement;
  /** All the pairs of the attribute, in the order in which they start. */
  readonly siblings: readonly Pair[];
  /** The one of them that gives a list's items their keys. */
  readonly key: Pair | undefined;
  /** The one of them that names the item to bring into view. */
  readonly reveal: Pair | undefined;
}
