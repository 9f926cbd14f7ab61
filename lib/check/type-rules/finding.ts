// What the rules are built from.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

/**
 * An interface, since `tsc` prints one with all of its arguments. Each `'~'` marks the end of a type.
 * A code that starts with `suspect-` is a warning.
 */
export interface Finding<Code, First = never, Mark = '~', Second = never, End = '~'> {
  readonly parts: [Code, First, Mark, Second, End];
}
export type Expect<Holds, Otherwise> = true extends Holds ? true : Otherwise;

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;
export type Present<T> = T extends null | undefined | void ? never : T;
type HasNoMembers<T> = T extends (...args: never) => unknown
  ? never
  : [keyof T] extends [never]
    ? true
    : never;
/** Whether the type says too little to find fault with: `any`, `unknown`, `object`, or only `null`. */
export type IsOpen<T> = unknown extends T
  ? true
  : [Present<T>] extends [never]
    ? true
    : HasNoMembers<Present<T>>;
export type IsPart<A, B> = A extends B ? true : never;
export type Overlaps<A, B> = IsOpen<A> | IsPart<Present<A>, B> | IsPart<Present<B>, A>;
/** A template literal type makes `tsc` print each name. */
export type NamesOf<T> = T extends unknown ? `${keyof T & string}` : never;

/** The results of a search through a union are boxed, so that `never` means that none was found. */
type Box = [unknown];
export type Unbox<Found extends Box> = [Found] extends [never] ? any : Found[0];
export type IsFound<Found> = [Found] extends [never] ? never : true;

export type Taking<T, Found, Code> = Expect<IsOpen<T> | IsFound<Found>, Finding<Code, T>>;
