import type { Principal } from '../../claims/principal.js';
import type { Requirement } from '../../claims/requirement.js';
import { isPlainData } from '../../model/data.js';
import { isObject, refuse } from '../../support/arguments.js';
import { vueSkipKey } from '../../support/vue-skip-key.js';
import type { Violation } from './messages.js';
import { isStandardSchema, type ForeignSchema, type StandardSchema } from './standard-schema.js';

/** What a rule's callback can see. What it reads here is tracked. */
export interface RuleContext<M> {
  /** The object that the field belongs to. Inside `nested` or a row of `each`, the inner one. */
  readonly model: M;
  /** The current user. Anonymous when no authorizer or principal was given. */
  readonly principal: Principal;
  /** Whether the user meets a requirement. One that is a function gets `model` as its resource. */
  readonly meets: (requirement: Requirement) => boolean;
}

/** The one object behind every callback's context. */
export interface Context extends RuleContext<unknown> {
  readonly value: unknown;
  readonly signal: AbortSignal | undefined;
}

export interface TestStep {
  readonly kind: 'test';
  /** Debounced, and given a signal. */
  readonly slow?: boolean;
  /** It runs none of the user's code, and reads nothing observable but its value. */
  readonly pure?: boolean;
  test(value: unknown, context: Context): readonly Violation[] | PromiseLike<readonly Violation[]>;
}

export interface SchemaStep {
  readonly kind: 'schema';
  readonly schema: StandardSchema;
}

export interface GroupStep {
  readonly kind: 'group';
  readonly warning?: boolean;
  readonly condition?: (context: Context) => unknown;
  /** A function, so that a rule set can name itself. */
  steps(): readonly Step[];
}

export interface FieldsStep {
  readonly kind: 'fields';
  readonly fields: ReadonlyMap<string, readonly Step[]>;
  /** The position of each key in `fields`. */
  readonly indexes: ReadonlyMap<string, number>;
}

export interface RowsStep {
  readonly kind: 'rows';
  readonly steps: readonly Step[];
}

/** A rule, as the evaluator sees it. */
export type Step = TestStep | SchemaStep | GroupStep | FieldsStep | RowsStep;

/** A claim about a value of type `V`, in a model of type `M`. It has no state, so share it freely. */
export class Rule<V, M = unknown> {
  /** For the compiler alone. */
  declare protected readonly '~accepts': (value: V, model: M) => void;
  /** @internal */
  readonly step: Step;

  /** @internal */
  constructor(step: Step) {
    this.step = step;
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }
}

/** What a field's list may hold: a rule, or any Standard Schema. */
export type FieldRule<V, M = unknown> = Rule<V, M> | ForeignSchema;

export function stepOf(rule: unknown, name: string, otherRemedy = ''): Step {
  if (rule instanceof Rule) return rule.step;
  if (isStandardSchema(rule)) return { kind: 'schema', schema: rule };
  const remedy =
    typeof rule === 'function' ? 'Call it, as in required(), or wrap it in must().' : otherRemedy;
  refuse('invalid-rule', name, 'a rule or a Standard Schema', rule, remedy);
}

export function stepsOf(rules: unknown, name: string): Step[] {
  if (!Array.isArray(rules)) refuse('invalid-rule', name, 'a list of rules', rules, 'Use [ ].');
  return Array.from(rules, (rule, index) => stepOf(rule, `${name}[${index}]`));
}

/** These steps, with those of each group in its stead, whatever its condition says now. */
export function leavesOf(steps: readonly Step[]): Exclude<Step, GroupStep>[] {
  return steps.flatMap((step) => {
    if (step.kind !== 'group') return [step];
    try {
      return leavesOf(step.steps());
    } catch {
      // A function that fails to give its rule set is reported where the rules are applied.
      return [];
    }
  });
}

/** Whether an argument of a rule, such as its limit, is neither a function nor observable. */
export function isConstant(argument: unknown): boolean {
  return !isObject(argument) || isPlainData(argument);
}

/** A rule that finds at most one violation, at once. For `pure`, see `TestStep`. */
export function createRule<V, M>(
  name: string,
  message: unknown,
  { pure }: { pure: boolean },
  test: (value: unknown, context: Context) => Violation | false,
): Rule<V, M> {
  checkMessage(name, message);
  return new Rule({
    kind: 'test',
    pure,
    test(value, context) {
      const violation = test(value, context);
      return violation ? [violation] : [];
    },
  });
}

export function checkMessage(name: string, message: unknown): void {
  if (message === undefined || typeof message === 'string' || typeof message === 'function') return;
  refuse('invalid-rule', `The message of ${name}`, 'text, or a function that gives it', message);
}
