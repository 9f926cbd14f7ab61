// What each binding can do with a value.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

import type {
  Expect,
  Finding,
  IsOpen,
  IsPart,
  Overlaps,
  Present,
  Primitive,
  Taking,
  Unbox,
} from './finding.js';

export declare const anything: any;
export declare const never: never;
export declare function literal<const T>(value: T): T;
export declare function either<A, B>(a: A, b: B): A | B;

type Items<T> = T extends string ? never : T extends Iterable<infer Item> ? [Item] : never;
export declare function itemOf<T>(
  list: T,
  ok: Taking<T, Items<T>, 'not-iterable'>,
): Unbox<Items<T>>;

/** That a value could be what `wanted` is. */
export declare function suits<T, Wanted>(
  value: T,
  wanted: Wanted,
  ok: [T] extends [Wanted]
    ? true
    : Expect<Overlaps<T, Wanted>, Finding<'unsuitable', T, '~', Present<Wanted>>>,
): void;

/** That a value is always what `wanted` is. */
export declare function is<T, Wanted>(
  value: T,
  wanted: Wanted,
  ok: Expect<IsOpen<T> | IsPart<[T], [Wanted]>, Finding<'unsuitable', T, '~', Wanted>>,
): void;

/** That a value is not always a function. An optional callback may well be tested. */
export declare function notMethod<T>(value: T, ok: UnlessMethod<T, true>): void;
type UnlessMethod<T, Otherwise> = [T] extends [Primitive]
  ? true
  : true extends IsOpen<T>
    ? true
    : undefined extends T
      ? Otherwise
      : [T] extends [(...args: never) => unknown]
        ? Finding<'uncalled-method'>
        : Otherwise;

/** The same, and that its text is not "[object Object]". */
export declare function text<T>(
  value: T,
  ok: UnlessMethod<T, Expect<HasText<Present<T>>, Finding<'suspect-text', Present<T>>>>,
): void;
type HasText<T> = T extends readonly (infer Item)[]
  ? IsOpen<Item> | HasOwnText<Present<Item>>
  : HasOwnText<T>;
/** `keyof` lists `toString` only for a type that declares its own. */
type HasOwnText<T> = T extends Primitive | Error | ((...args: never) => unknown)
  ? true
  : IsPart<'toString' | typeof Symbol.toPrimitive, keyof T>;

/**
 * The same, and that it is no list or command, which is always truthy.
 *
 * @param holders - The objects on its path. If one may be absent or lack the name, so may the value.
 */
export declare function condition<T, Holders extends unknown[]>(
  value: T,
  holders: Holders,
  ok: UnlessMethod<T, true extends MayLack<Holders[number]> ? true : Varies<T>>,
): void;
type MayLack<Holder> = Holder extends null | undefined | readonly unknown[]
  ? true
  : IsPart<string, keyof Holder>;
/** Without `strictNullChecks`, `null` extends every type, and nothing can be said. */
type Varies<T> = null extends T
  ? true
  : [T] extends [readonly unknown[]]
    ? Finding<'suspect-list', 'length'>
    : [T] extends [Iterable<unknown> & { readonly size: number }]
      ? Finding<'suspect-list', 'size'>
      : [T] extends [{ execute: unknown; canExecute: unknown }]
        ? Finding<'suspect-command'>
        : true;

/** For `{{ name }}`. With any other name, it may be for a template engine on the server. */
export declare function notMember<T, K extends string>(
  holder: T,
  key: K,
  ok: K extends keyof Present<T> ? Finding<'suspect-braces'> : true,
): void;

export declare function notCollection<T>(
  value: T,
  ok: [Present<T>] extends [Iterable<unknown> & object] ? Finding<'collection'> : true,
): void;

/** A value of each type that a binding may want. */
export declare const samples: {
  text: string;
  number: number;
  boolean: boolean;
  date: Date | string;
  file: File;
  collection: Iterable<unknown> & object;
  checked: boolean | (Iterable<unknown> & object);
  object: object;
  asyncCommand: { readonly isRunning: boolean };
  validation: { validate(): Promise<boolean>; readonly isValid: boolean };
};

export declare function event<Type extends string>(
  type: Type,
): Type extends keyof HTMLElementEventMap ? HTMLElementEventMap[Type] : any;
type EventName = keyof (HTMLVideoElementEventMap & DocumentEventMap & WindowEventMap);
/** Its finding lists the names, and is passed over unless one is near: a user's event may bubble. */
export declare function eventName<Type extends string>(
  type: Type,
  ok: Type extends EventName ? true : Finding<'suspect-event', `${EventName}`>,
): void;
/** A bare `Event` is often a `CustomEvent`, or another with more members. */
export declare function eventWithMembers<E>(event: E): Event extends E ? any : E;
export declare function element<Tag extends string>(
  tag: Tag,
): Tag extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Tag] : any;
