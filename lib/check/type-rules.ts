// What bindings ask of types. Generated code calls these functions, and only the user's `tsc` reads
// it. A last parameter `ok` is given `true`; for a mistake its type is a `Finding` instead, which
// `tsc` prints in its complaint.
//
// The rules are looser than TypeScript's, as bindings are: a path may meet `null`, and an `if` around
// it may have picked a member of a union. So a use is a mistake only if it is wrong for every member.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

/** An interface, since `tsc` prints one with all of its arguments. Each `'~'` marks the end of a type. */
export interface Finding<Code, First = never, Mark = '~', Second = never, End = '~'> {
  readonly parts: [Code, First, Mark, Second, End];
}
type Expect<Holds, Otherwise> = true extends Holds ? true : Otherwise;

type Present<T> = T extends null | undefined | void ? never : T;
type HasNoMembers<T> = T extends (...args: never) => unknown
  ? never
  : [keyof T] extends [never]
    ? true
    : never;
/** Whether the type says too little to find fault with: `any`, `unknown`, `object`, or only `null`. */
type IsOpen<T> = unknown extends T
  ? true
  : [Present<T>] extends [never]
    ? true
    : HasNoMembers<Present<T>>;
type IsPart<A, B> = A extends B ? true : never;
type Overlaps<A, B> = IsOpen<A> | IsPart<Present<A>, B> | IsPart<Present<B>, A>;
/** A template literal type makes `tsc` print each name. */
type NamesOf<T> = T extends unknown ? `${keyof T & string}` : never;

/** The results of a search through a union are boxed, so that `never` means that none was found. */
type Box = [unknown];
type Unbox<Found extends Box> = [Found] extends [never] ? any : Found[0];
type IsFound<Found> = [Found] extends [never] ? never : true;

interface Absent {
  readonly '~absent': true;
}
/** A template can read a `private` member, which `keyof` leaves out and indexing does not. */
type PrivateMember<T, K extends string> = (T & Record<string, Absent>)[K] extends Absent
  ? never
  : [(T & Record<string, Absent>)[K]];
type Member<T, K extends string> = T extends unknown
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
  : true;

/** Here and below, the first branch only spares `tsc` the general rule in the common case. */
type MemberType<T, K extends string> = K extends keyof T ? T[K] : Unbox<Member<Present<T>, K>>;

export declare const anything: any;
export declare const never: never;
export declare function literal<const T>(value: T): T;
export declare function either<A, B>(a: A, b: B): A | B;

/** `holder.key` */
export declare function member<T, K extends string>(
  holder: T,
  key: K,
  ok: K extends keyof T ? true : MemberCheck<T, K, 'no-member'>,
): MemberType<T, K>;

/** The first name of a path in a row, where a name of the view model suggests a forgotten `$parent`. */
export declare function itemMember<T, K extends string, Root>(
  holder: T,
  key: K,
  root: Root,
  ok: K extends keyof T
    ? true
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

/** The last six overloads. TypeScript repeats the first of a function that has fewer. */
type Signatures<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5] | [A6, R6]
  : never;
type ParametersOf<F> = Signatures<F>[0];
type ParameterAt<Params, At extends number> = Params extends readonly unknown[]
  ? `${At}` extends keyof Params
    ? Params[At]
    : Params[number]
  : never;
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- users' types may have it
type Callable<T> = T extends Function ? [T] : never;
type Execute<T> = T extends { execute: infer F; canExecute: unknown } ? [F] : never;
type Taking<T, Found, Code> = Expect<IsOpen<T> | IsFound<Found>, Finding<Code, T>>;

// Each of these gives the function that the binding calls.
export declare function method<T>(
  value: T,
  ok: Taking<T, Callable<T>, 'not-method'>,
): Unbox<Callable<T>>;
export declare function command<T>(
  value: T,
  ok: Taking<T, Execute<T>, 'not-command'>,
): Unbox<Execute<T>>;
export declare function handler<T>(
  value: T,
  ok: Taking<T, Execute<T> | Callable<T>, 'not-handler'>,
): Unbox<Execute<T> | Callable<T>>;
/** For empty brackets, which after a field change nothing. */
export declare function methodOrField<T>(
  value: T,
): T extends (...args: never) => unknown ? T : () => T;

type IsUnknownFunction<F> = unknown extends F
  ? true
  : [Signatures<F>] extends [never]
    ? true
    : never;

/** `args` has a `never` for each argument. One more parameter may follow, if it takes `undefined`. */
export declare function call<F, const Args extends never[]>(
  callee: F,
  args: Args,
  ok: Expect<
    IsUnknownFunction<F> | IsPart<Args | [...Args, undefined], ParametersOf<F>>,
    Finding<'argument-count', ParametersOf<F>>
  >,
): true extends IsUnknownFunction<F> ? any : Signatures<F>[1];

export declare function argument<F, At extends number, T>(
  callee: F,
  at: At,
  value: T,
  ok: Expect<
    // With no such parameter, it is the count that is wrong.
    | IsUnknownFunction<F>
    | IsPart<[ParameterAt<ParametersOf<F>, At>], [never]>
    | Overlaps<T, ParameterAt<ParametersOf<F>, At>>,
    Finding<'wrong-argument', T, '~', ParameterAt<ParametersOf<F>, At>>
  >,
): void;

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
export declare function notMethod<T>(
  value: T,
  ok: true extends IsOpen<T>
    ? true
    : undefined extends T
      ? true
      : [T] extends [(...args: never) => unknown]
        ? Finding<'uncalled-method'>
        : true,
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
/** A bare `Event` is often a `CustomEvent`, or another with more members. */
export declare function eventWithMembers<E>(event: E): Event extends E ? any : E;
export declare function element<Tag extends string>(
  tag: Tag,
): Tag extends keyof HTMLElementTagNameMap ? HTMLElementTagNameMap[Tag] : any;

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
type Instance<C> = C extends abstract new (...args: never) => infer I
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
