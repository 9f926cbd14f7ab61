// The steps of a path.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

import type {
  Expect,
  Finding,
  IsFound,
  IsOpen,
  NamesOf,
  Overlaps,
  Present,
  Unbox,
} from './finding.js';

interface Absent {
  readonly '~absent': true;
}
/** A template can read a `private` member, which `keyof` leaves out and indexing does not. */
type PrivateMember<T, K extends string> = (T & Record<string, Absent>)[K] extends Absent
  ? never
  : [(T & Record<string, Absent>)[K]];
export type Member<T, K extends string> = T extends unknown
  ? K extends keyof T
    ? [T[K]]
    : K extends `${infer Index extends number}`
      ? Index extends keyof T
        ? [T[Index]]
        : never
      : PrivateMember<T, K>
  : never;
type MemberCheck<T, K extends string, Code> = [Member<Present<T>, K>] extends [never]
  ? Expect<IsOpen<T>, Finding<Code, Present<T>, '~', NamesOf<Present<T>>>>
  : Resolved<Member<Present<T>, K>[0]>;

/**
 * To `tsc`, a type that it could not resolve is a special `any`. A condition on an intersection with
 * that one gives `any` again, where with an `any` that the user wrote it gives one of its branches.
 */
type Resolved<T> = [unknown] extends [0 extends 1 & T ? 1 : 2] ? Finding<'suspect-type'> : true;

/** Here and below, the first branch only spares `tsc` the general rule in the common case. */
type MemberType<T, K extends string> = K extends keyof T ? T[K] : Unbox<Member<Present<T>, K>>;

/** Gives a plain `any` for a type that was not resolved, so that nothing more is said of it. */
export declare function resolved<T>(value: T, ok: Resolved<T>): Resolved<T> extends true ? T : any;

/** `holder.key` */
export declare function member<T, K extends string>(
  holder: T,
  key: K,
  ok: K extends keyof T ? Resolved<T[K]> : MemberCheck<T, K, 'no-member'>,
): MemberType<T, K>;

/** The first name of a path in a row, where a name of the view model suggests a forgotten `$parent`. */
export declare function itemMember<T, K extends string, Root>(
  holder: T,
  key: K,
  root: Root,
  ok: K extends keyof T
    ? Resolved<T[K]>
    : MemberCheck<T, K, K extends keyof Root ? 'member-of-root' : 'no-member'>,
): MemberType<T, K>;

/** The members of a union that have the key, for generated code to assign to. */
export declare function having<T, K extends string>(
  holder: T,
  key: K,
): K extends keyof T ? T : Having<Present<T>, K>;
type Having<T, K extends string> = T extends unknown
  ? [Member<T, K>] extends [never]
    ? never
    : T
  : never;

type Entry<T, K> = T extends {
  get(key: infer Key): infer Value;
  has(key: never): boolean;
  readonly size: number;
}
  ? true extends Overlaps<K, Key>
    ? [Value]
    : never
  : true extends IsOpen<K>
    ? [any]
    : Property<T, Present<K>>;
type Property<T, K> = K extends keyof T
  ? [T[K]]
  : K extends string | number | boolean
    ? string extends K
      ? // The key may name any member, or one that the type does not list.
        [T extends readonly (infer Item)[] ? Item : any]
      : number extends K
        ? [any]
        : Member<T, `${K}`>
    : never;

/** `holder[key]` */
export declare function entry<T, K>(
  holder: T,
  key: K,
  ok: Expect<IsOpen<T> | IsFound<Entry<Present<T>, K>>, Finding<'no-entry', Present<T>, '~', K>>,
): true extends IsOpen<T> ? any : Unbox<Entry<Present<T>, K>>;
