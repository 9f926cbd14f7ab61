// Methods, commands and their arguments.

/* eslint-disable @typescript-eslint/no-explicit-any -- `any` is how a rule says that it cannot tell */

import type { Expect, Finding, IsPart, Overlaps, Taking, Unbox } from './finding.js';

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
