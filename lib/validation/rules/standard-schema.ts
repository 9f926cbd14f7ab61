import { hasMethod } from '../../support/arguments.js';
import type { Violation } from './messages.js';

/** Version 1 of Standard Schema, the interface that zod, valibot and others share. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** What a Standard Schema says of a value. */
export type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** A Standard Schema of another library. A rule set is left out, to be type-checked as a rule. */
export type ForeignSchema<Input = unknown> = StandardSchema<Input> & {
  readonly '~accepts'?: never;
};

export function isStandardSchema(value: unknown): value is StandardSchema {
  return hasMethod((value as Partial<StandardSchema> | undefined)?.['~standard'], 'validate');
}

/** Runs a schema for its issues alone: what it would transform the value into is not used. */
export function runSchema(
  schema: StandardSchema,
  value: unknown,
): Violation[] | Promise<Violation[]> {
  const result = schema['~standard'].validate(value);
  return 'then' in result ? result.then(violationsOf) : violationsOf(result);
}

function violationsOf({ issues }: StandardResult<unknown>): Violation[] {
  if (!issues) return [];
  // A failure with no issue is still a failure.
  return Array.from(issues.length ? issues : [{ message: 'Not valid' }], ({ message, path }) => ({
    code: 'schema',
    path: Array.from(path ?? [], (segment) => {
      const key = segment && typeof segment === 'object' ? segment.key : segment;
      return typeof key === 'number' ? key : String(key);
    }),
    text: () => message,
  }));
}
