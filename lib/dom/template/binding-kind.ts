import type { Attach, Declaration } from './declaration.js';
import type { Pair } from './syntax.js';

/**
 * One kind of binding, such as `text` or `each`. All but `compile` needs no page and no view model,
 * so the template checker reads the same description as the run time.
 */
export interface BindingKind {
  readonly syntax: Syntax;
  readonly accepts: Accepts;
  readonly starts: Phase;
  /**
   * For a kind that shows a `<template>`'s content, where the paths in that content start. With
   * `new-root` they start at the value, which is `$root` there and has no `$parent`.
   */
  readonly content?: 'same-scope' | 'value' | 'each-item' | 'new-root';
  /** Throws a `WeakbindError` for a mistake that shows in the markup alone. */
  check?(markup: Markup): void;
  /** Runs once for a pair that has passed its checks, however many rows are made from it. */
  compile(declaration: Declaration): Attach | undefined;
}

/** Kinds by their names in `data-bind`. Within a phase, an element's pairs start in this order. */
export type Kinds = Readonly<Record<string, BindingKind>>;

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
  | 'anything'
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
}

/** As much of an element as an HTML parser can give. */
export interface MarkupElement {
  readonly localName: string;
  /** Its `on…` members tell which properties are event handlers. */
  readonly ownerDocument: object;
  getAttribute(name: string): string | null;
}
