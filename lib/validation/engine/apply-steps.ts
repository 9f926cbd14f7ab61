// Rules become a tree of computeds that mirrors the model, built as far as it is reached. An edit
// runs the tests that read it, and sums up again only along the way to the root.
import { isList } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { isAbsent } from '../rules/emptiness.js';
import { wrongType } from '../rules/messages.js';
import { leavesOf, type GroupStep, type Step } from '../rules/rule.js';
import {
  fromFindings,
  NO_RULE,
  sideBySide,
  statusMemo,
  sum,
  switchTo,
  type AppliedRule,
} from './applied-rule.js';
import { applyTest } from './apply-test.js';
import type { FieldNode } from './field-node.js';
import {
  contextOf,
  failure,
  findingsOf,
  type Findings,
  type RuleTarget,
  type Settings,
} from './finding.js';
import { memo } from './graph.js';

const MAX_LEVELS = 64;

export function rootTarget(node: FieldNode, settings: Settings): RuleTarget {
  return { settings, node, model: node, severity: 'error', level: 0 };
}

/** Steps that run in order, up to the first error. To read them throws if they nest too deep. */
export function applySteps(steps: readonly Step[], target: RuleTarget): AppliedRule {
  if (steps.length === 1) return apply(steps[0]!, target);
  const applied: AppliedRule[] = [];
  /** Those of the first `count` steps that no earlier error stops. */
  const reached = (count: number): AppliedRule[] => {
    const rules: AppliedRule[] = [];
    for (const [index, step] of steps.slice(0, count).entries()) {
      if (rules.at(-1)?.status().hasError) break;
      applied[index] ??= apply(step, target);
      rules.push(applied[index]);
    }
    return rules;
  };
  return {
    status: statusMemo(() => {
      target.node.graph.round();
      return sum(reached(steps.length).map((rule) => rule.status()));
    }),
    findings: () => reached(steps.length).flatMap((rule) => rule.findings()),
    findingsAt(node) {
      // A field in a row must not depend on all the rows for the sake of a later `maxLength`.
      const count = node === target.node ? steps.length : steps.findLastIndex(looksInside) + 1;
      return reached(count).flatMap((rule) => rule.findingsAt(node));
    },
  };
}

function looksInside(step: Step): boolean {
  return leavesOf([step]).some(({ kind }) => kind !== 'test');
}

function apply(step: Step, target: RuleTarget): AppliedRule {
  switch (step.kind) {
    case 'test':
    case 'schema':
      return fromFindings(applyTest(step, target));
    case 'group':
      return applyGroup(step, step.warning ? { ...target, severity: 'warning' } : target);
    case 'fields':
      return applyFields(step.fields, target);
    case 'rows':
      return applyRows(step.steps, target);
  }
}

function applyGroup(group: GroupStep, target: RuleTarget): AppliedRule {
  const { node } = target;
  const { condition } = group;
  let applied: AppliedRule | undefined;
  return gated(
    target,
    () => {
      const value = node.read();
      const holds = !condition || node.graph.judge(() => condition(contextOf(target, value)));
      if (!holds) return NO_RULE;
      applied ??= applySteps(group.steps(), target);
      return undefined;
    },
    () => applied!,
  );
}

function applyFields(
  fields: ReadonlyMap<string, readonly Step[]>,
  target: RuleTarget,
): AppliedRule {
  const { node: model } = target;
  const level = target.level + 1;
  let applied: AppliedRule | undefined;
  return gated(
    target,
    () => checkShape(target, isObject),
    () => {
      if (level > MAX_LEVELS) throw tooDeep(model);
      if (applied) return applied;
      const byField = new Map<FieldNode | undefined, AppliedRule>();
      for (const [key, steps] of fields) {
        const node = model.property(key);
        node.hasRules = true;
        byField.set(node, applySteps(steps, { ...target, node, model, level }));
      }
      applied = sideBySide([...byField.values()], (node) => byField.get(model.childToward(node)));
      return applied;
    },
  );
}

function applyRows(steps: readonly Step[], target: RuleTarget): AppliedRule {
  const list = target.node;
  const byRow = new WeakMap<FieldNode, AppliedRule>();
  const applyRow = (node: FieldNode): AppliedRule => {
    if (!byRow.has(node)) byRow.set(node, applySteps(steps, { ...target, node }));
    return byRow.get(node)!;
  };
  const find = (node: FieldNode): AppliedRule | undefined => {
    const row = list.childToward(node);
    return row && byRow.get(row);
  };
  const applied = memo(() => sideBySide(list.rows.map(applyRow), find));
  return gated(target, () => checkShape(target, isList), applied);
}

/**
 * The rule that `gate` gives, or else that of `within`. The gate is a computed of its own, so that a
 * change within does not run it again.
 */
function gated(
  target: RuleTarget,
  gate: () => AppliedRule | undefined,
  within: () => AppliedRule,
): AppliedRule {
  const atGate = memo(() => {
    target.node.graph.round();
    try {
      return gate();
    } catch (error) {
      return fixed(failure(error, target));
    }
  });
  return switchTo(() => atGate() ?? within());
}

function fixed(findings: Findings): AppliedRule {
  return fromFindings(() => findings);
}

function checkShape(
  target: RuleTarget,
  fits: (value: unknown) => boolean,
): AppliedRule | undefined {
  const value = target.node.read();
  if (fits(value)) return undefined;
  // A field may be left out, but the model itself may not.
  if (isAbsent(value) && target.node.parent) return NO_RULE;
  return fixed(findingsOf([wrongType(value)], target));
}

/** The same rule, but what it throws is reported, and is an issue of the whole model. */
export function reportingFailure(rule: AppliedRule, root: RuleTarget): AppliedRule {
  const whole = switchTo(
    memo(() => {
      try {
        rule.status();
        return rule;
      } catch (error) {
        return fixed(failure(error, root));
      }
    }),
  );
  return {
    ...whole,
    findingsAt(node) {
      try {
        return (node === root.node ? whole : rule).findingsAt(node);
      } catch {
        // `whole` meets the same error, and reports it.
        return [];
      }
    },
  };
}

function tooDeep(node: FieldNode): WeakbindError {
  return new WeakbindError(
    'nesting-too-deep',
    `The model nests more than ${MAX_LEVELS} levels deep, at ${node.path.slice(0, 6).join('.')}… ` +
      'If an object holds its parent or itself, give that property no nested rules.',
  );
}
