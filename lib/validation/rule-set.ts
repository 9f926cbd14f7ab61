import { runInAction, untracked } from 'mobx';
import type { Principal } from '../claims/principal.js';
import { checkOptions, isRecord, refuse } from '../support/arguments.js';
import { PENDING } from './engine/applied-rule.js';
import { applySteps, rootTarget } from './engine/apply-steps.js';
import { FieldNode } from './engine/field-node.js';
import { issuesOf } from './engine/finding.js';
import { Graph } from './engine/graph.js';
import type { Issue } from './rules/issue.js';
import type { Messages } from './rules/messages.js';
import { Rule, stepOf, stepsOf, type FieldRule, type Step } from './rules/rule.js';
import {
  isStandardSchema,
  type StandardResult,
  type StandardSchema,
} from './rules/standard-schema.js';
import { userOf } from './rules/user.js';

/** Options of `RuleSet.check`. */
export interface CheckOptions {
  /** The user, for rules that depend on claims. Default anonymous. */
  principal?: Principal;
  /** Translations of the default messages. */
  messages?: Partial<Messages> | (() => Partial<Messages> | undefined);
}

/** The rules of one type of model. It is also a rule, like `nested`, and a Standard Schema. */
export class RuleSet<M> extends Rule<M | null | undefined> {
  /**
   * The Standard Schema interface. It gives errors but not warnings, for the anonymous user, and at
   * once unless an async rule is reached.
   */
  readonly '~standard': StandardSchema<M, M>['~standard'] = {
    version: 1,
    vendor: 'weakbind',
    validate: (value) => {
      const toResult = (all: Issue[]): StandardResult<M> => {
        const issues = all.filter(({ severity }) => severity === 'error');
        return issues.length ? { issues } : { value: value as M };
      };
      const issues = checkOnce(this.step, value);
      return Array.isArray(issues) ? toResult(issues) : issues.then(toResult);
    },
  };

  /** Runs the rules once, async ones too. The model need not be observable. */
  async check(model: M, options?: CheckOptions): Promise<Issue[]> {
    return checkOnce(this.step, model, options);
  }
}

/**
 * Makes a rule set. A field's rules run in order, and stop at its first error.
 *
 * @example
 * ```ts
 * const employeeRules = rules<Employee>({
 *   code: [required(), minLength(5), maxLength(10)],
 *   benefits: [each(benefitRules)],
 * });
 * ```
 */
export function rules<M extends object>(fields: {
  readonly [K in keyof M]?: readonly FieldRule<M[K], M>[];
}): RuleSet<M> {
  if (!isRecord(fields)) {
    refuse('invalid-rule', 'fields', 'an object with a list of rules for each field', fields);
  }
  const steps = new Map<string, Step[]>();
  for (const [key, list] of Object.entries(fields)) {
    if (list !== undefined) steps.set(key, stepsOf(list, `rules.${key}`));
  }
  const indexes = new Map([...steps.keys()].map((key, index) => [key, index]));
  return new RuleSet({ kind: 'fields', fields: steps, indexes });
}

/** The `messages` option, as a function. */
export function messagesOf({ messages }: CheckOptions): () => Partial<Messages> | undefined {
  if (typeof messages === 'function') return messages;
  if (messages === undefined || isRecord(messages)) return () => messages;
  refuse('invalid-option', 'options.messages', 'an object, or a function giving one', messages);
}

/** Runs the same graph as a `Validation` does, and stops it as soon as nothing is pending. */
function checkOnce(
  step: Step,
  model: unknown,
  options: CheckOptions = {},
): Issue[] | Promise<Issue[]> {
  checkOptions(options, {});
  const settings = {
    principal: userOf(options.principal),
    messages: messagesOf(options),
    debounce: 0,
  };

  const graph = new Graph();
  const rule = applySteps(
    [step],
    rootTarget(
      FieldNode.root(graph, () => model),
      settings,
    ),
  );
  let outcome: { issues: Issue[] } | { error: unknown } | undefined;
  const finish = (): Issue[] => {
    graph.stop();
    if ('error' in outcome!) throw outcome.error;
    return outcome!.issues;
  };
  const settled = runInAction(() => {
    graph.start();
    return graph.until(() => {
      try {
        if (!(rule.status() & PENDING)) outcome = { issues: issuesOf(rule.findings()) };
      } catch (error) {
        outcome = { error };
      }
      return !!outcome;
    });
  });
  return outcome ? finish() : settled.then(finish);
}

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
