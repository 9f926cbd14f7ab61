import { untracked } from 'mobx';
import type { RuleSet } from './rule-set.js';
import { Rule, stepOf, stepsOf, type FieldRule, type Step } from './rules/rule.js';
import { isStandardSchema } from './rules/standard-schema.js';

/**
 * Applies a rule set to the object in a field, if there is one. For a rule set that names itself,
 * give a function.
 */
export function nested<M extends object>(
  rules: RuleSet<M> | (() => RuleSet<M>),
): Rule<M | null | undefined> {
  return new Rule(lazyStepOf(rules, 'The rule set of nested'));
}

/** Applies rules to each value of a list: `each([maxLength(20)])`. */
export function each<L extends readonly unknown[] | null | undefined, M>(
  rules: readonly FieldRule<NoInfer<NonNullable<L>[number]>, NoInfer<M>>[],
): Rule<L, M>;
/** Applies a rule set to each row of a list. For a rule set that names itself, give a function. */
export function each<M extends object>(
  rules: RuleSet<M> | (() => RuleSet<M>),
): Rule<readonly (M | null | undefined)[] | null | undefined>;
export function each(rules: unknown): Rule<never, never> {
  const name = 'The rules of each';
  const steps = Array.isArray(rules) ? stepsOf(rules, name) : [lazyStepOf(rules, name)];
  return new Rule({ kind: 'rows', steps });
}

function lazyStepOf(rules: unknown, name: string): Step {
  if (typeof rules !== 'function' || isStandardSchema(rules)) return stepOf(rules, name);
  let steps: Step[] | undefined;
  return {
    kind: 'group',
    steps: () => (steps ??= [stepOf(untracked(rules as () => unknown), name)]),
  };
}
