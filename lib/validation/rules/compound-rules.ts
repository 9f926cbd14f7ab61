import { answerOf } from './custom-rules.js';
import { checkFunction, Rule, stepsOf, type FieldRule, type RuleContext } from './rule.js';

/**
 * Applies rules only while a condition holds.
 *
 * @example
 * ```ts
 * bonus: [onlyIf(({ meets }) => !meets({ role: 'manager' }), max(500))]
 * ```
 */
export function onlyIf<V, M>(
  condition: (context: RuleContext<M> & { readonly value: V }) => boolean,
  ...rules: FieldRule<NoInfer<V>, NoInfer<M>>[]
): Rule<V, M> {
  checkFunction('The condition of onlyIf', condition);
  const steps = stepsOf(rules, 'The rules of onlyIf');
  return new Rule({
    kind: 'group',
    condition: (context) =>
      answerOf('onlyIf', condition(context as Parameters<typeof condition>[0])),
    steps: () => steps,
  });
}

/** Turns the issues of these rules into warnings, which stop no rule and leave the model valid. */
export function warning<V, M>(...rules: FieldRule<NoInfer<V>, NoInfer<M>>[]): Rule<V, M>;
/** The same, outside a rule set, where the rules give the type. */
export function warning<V, M>(...rules: FieldRule<V, M>[]): Rule<V, M>;
export function warning(...rules: unknown[]): Rule<unknown> {
  const steps = stepsOf(rules, 'The rules of warning');
  return new Rule({ kind: 'group', warning: true, steps: () => steps });
}
