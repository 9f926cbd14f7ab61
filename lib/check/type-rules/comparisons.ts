// `==` and `!=`, and what an `if` learns from them.

import type { Expect, Finding, IsOpen, IsPart, Primitive } from './finding.js';
import type { Member } from './paths.js';

/** Two types may also share a value if neither is a part of the other, as a branded id and `'new'` do. */
type MayEqual<A, B> = A extends unknown
  ? B extends unknown
    ? IsPart<A, B> | IsPart<B, A> | (IsPrimitive<A> extends IsPrimitive<B> ? Exists<A & B> : never)
    : never
  : never;
type IsPrimitive<T> = T extends Primitive ? true : false;
type Exists<T> = [T] extends [never] ? never : true;

/** A value that may be `undefined` and is never `null` was surely meant to equal `null` when absent. */
type NullCheck<T> = null extends T ? true : undefined extends T ? Finding<'never-null', T> : true;

/** That two values can be equal. */
export declare function comparable<A, B>(
  left: A,
  right: B,
  ok: Expect<IsOpen<A> | IsOpen<B> | MayEqual<A, B>, Finding<'never-equal', A, '~', B>>,
): void;

/** The same, where one is the literal `null`. */
export declare function nullable<T>(value: T, ok: NullCheck<T>): void;

/** Without `strictNullChecks`, the type of `null` is `any`, from which nothing follows. */
type Narrowed<T, Literal, IsEqual> = unknown extends Literal | T
  ? T
  : IsEqual extends true
    ? T extends unknown
      ? true extends MayEqual<T, Literal>
        ? T
        : never
      : never
    : Exclude<T, Literal>;

/** What is left of a value's type once it is known to equal a literal, or not to. */
export declare function narrow<T, const Literal, const IsEqual>(
  value: T,
  literal: Literal,
  isEqual: IsEqual,
): Narrowed<T, Literal, IsEqual>;

/** The members of a union whose `key` can equal a literal, or can differ from it. */
export declare function narrowBy<T, K extends string, const Literal, const IsEqual>(
  holder: T,
  key: K,
  literal: Literal,
  isEqual: IsEqual,
): T extends unknown
  ? [Narrowed<ValueAt<T, K>, Literal, IsEqual>] extends [never]
    ? never
    : T
  : never;
type ValueAt<T, K extends string> = [Member<T, K>] extends [never] ? undefined : Member<T, K>[0];
