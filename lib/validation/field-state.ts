import { sameIssues, type Issue } from './rules/issue.js';

/** One field of a `Validation`, as it was when read. */
export interface FieldState {
  /** The issues at this very path, touched or not. */
  readonly issues: readonly Issue[];
  /** What to show: the first error's message, else the first warning's, once touched. */
  readonly message: string | undefined;
  readonly touched: boolean;
  /** Whether one of this field's checks is debounced or under way. */
  readonly isPending: boolean;
}

export const NO_ISSUES: readonly Issue[] = Object.freeze([]);
export const BLANK: FieldState = Object.freeze({
  issues: NO_ISSUES,
  message: undefined,
  touched: false,
  isPending: false,
});

export function sameField(a: FieldState, b: FieldState): boolean {
  return a.touched === b.touched && a.isPending === b.isPending && sameIssues(a.issues, b.issues);
}
