import { isList } from '../../model/data.js';
import { refuse } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import { WeakbindError } from '../../support/weakbind-error.js';

/** A field of the model: `'benefits.2.name'`, or its keys. The empty path is the model itself. */
export type Path = string | readonly (string | number)[];

/** Something wrong with a value. */
export interface Issue {
  path: (string | number)[];
  /**
   * The name of the rule, the code of a converter's refusal, or `schema`, `server`, `invalid`,
   * `unreadable` or `failed`.
   */
  code: string;
  message: string;
  /** Only an error makes a model invalid. */
  severity: 'error' | 'warning';
}

/** An issue for `Validation.setIssues`. */
export interface ServerIssue {
  path: Path;
  message: string;
  /** Default `server`. */
  code?: string;
  /** Default `error`. */
  severity?: 'error' | 'warning';
}

export type Key = string | number;

export const MAX_PATH_LENGTH = 256;

/** The keys of a path. Text may also have its indexes in brackets, as many servers write them. */
export function keysOf(path: Path, name = 'path'): readonly Key[] {
  const keys: unknown = typeof path === 'string' ? (path.match(/[^.[\]]+/g) ?? []) : path;
  if (!isList(keys) || !keys.every(isKey)) {
    refuse('invalid-argument', name, "text such as 'benefits.2.name', or a list of keys", path);
  }
  if (keys.length > MAX_PATH_LENGTH) {
    throw new WeakbindError('nesting-too-deep', `${name} has more than ${MAX_PATH_LENGTH} keys.`);
  }
  return keys;
}

function isKey(key: unknown): key is Key {
  return typeof key === 'string' || typeof key === 'number';
}

export function sameIssue(a: Issue, b: Issue): boolean {
  return (
    a.message === b.message &&
    a.code === b.code &&
    a.severity === b.severity &&
    sameItems(a.path, b.path)
  );
}

export function sameIssues(a: readonly Issue[], b: readonly Issue[]): boolean {
  return a.length === b.length && a.every((issue, index) => sameIssue(issue, b[index]!));
}
