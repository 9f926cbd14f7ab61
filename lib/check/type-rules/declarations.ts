// What a project declares: its view models, converters and bindings.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

import type { Finding, NamesOf, Present } from './finding.js';

export type Formatted<C> = C extends { format(value: infer T, ...rest: never): unknown } ? T : any;
/** A converter with no `parse` passes the text on. */
export type Parsed<C> = 'parse' extends keyof C
  ? Present<C['parse']> extends (...args: never) => infer T
    ? T
    : any
  : string;
export declare function boundValue<B>(
  binding: B,
): B extends (element: never, context: infer Context) => unknown
  ? Context extends { set(value: infer T): void }
    ? T
    : any
  : any;
export declare function boundElement<B>(
  binding: B,
): B extends (element: infer E, context: never) => unknown ? E : any;

/** The instances of a class, with each type parameter at its constraint. Anything else stays as it is. */
export declare function instance<C>(value: C): Instance<C>;
/** A view of `Object` is for any value at all. */
type Instance<C> = C extends ObjectConstructor
  ? any
  : C extends abstract new (...args: never) => infer I
    ? I
    : C extends { prototype: infer I }
      ? I
      : C;

/** What a module exports under a name: a class, else a type, else a value. */
export type Exported<Module, Name, AsType> = Name extends keyof Module
  ? Module[Name] extends { prototype: unknown }
    ? Instance<Module[Name]>
    : [unknown] extends [AsType]
      ? Module[Name]
      : AsType
  : AsType;
export declare function exportsValue<Module, Name>(
  ok: Name extends keyof Module ? true : Finding<'no-export', never, '~', NamesOf<Module>>,
): void;

export type Declared<Registry, Part extends string> = Part extends keyof Registry
  ? Registry[Part]
  : Record<never, never>;
/** Always a finding, which lists the names. */
export declare function listNames<T>(
  things: T,
  ok: Finding<'names', NamesOf<T>, '~', ReadyMade<T, keyof T>>,
): void;
type ReadyMade<T, K extends keyof T> = K extends string
  ? T[K] extends (...args: never) => unknown
    ? never
    : `${K}`
  : never;
