import { isData, isList, isMap, peekField } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import type { Key } from '../rules/issue.js';
import { leavesOf, type Step } from '../rules/rule.js';

/**
 * Whether an issue could ever be at a path in `value`. A rule or a schema can give one, and so can a
 * server or unreadable text, at any field that the model has or may come to have.
 */
export function covers(steps: readonly Step[], value: unknown, path: readonly Key[]): boolean {
  const [key, ...rest] = path;
  const leaves = leavesOf(steps);
  if (key === undefined || leaves.some(({ kind }) => kind === 'schema')) return true;

  const isIndex = /^\d+$/.test(`${key}`);
  const inner = leaves.flatMap((step) => {
    if (step.kind === 'rows') return isIndex ? [step.steps] : [];
    const named = step.kind === 'fields' && step.fields.get(`${key}`);
    return named ? [named] : [];
  });
  const part = isObject(value) ? peekField(value, key) : undefined;
  if (inner.length) return covers(inner.flat(), part, rest);
  if (value == null) return true;
  const hasField = isList(value) ? isIndex : isMap(value) || (isData(value) && key in value);
  return hasField && covers([], part, rest);
}
