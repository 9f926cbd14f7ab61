// Rules become a tree of computeds that mirrors the model, built as far as it is reached. An edit
// runs the tests that read it, and gathers findings again only along the way to the root.
import { isObject } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { applyTest } from './apply-test.js';
import { isAbsent } from '../rules/emptiness.js';
import { contextOf, failure, findingsOf, hasError, NO_FINDINGS } from './finding.js';
import type { Findings, Settings, RuleTarget } from './finding.js';
import { memo, sameItems } from '../../mobx/mobx-edges.js';
import { violation } from '../rules/messages.js';
import type { FieldNode } from './field-node.js';
import type { GroupStep, Step } from '../rules/rule.js';

const MAX_LEVELS = 64;

export function rootTarget(node: FieldNode, settings: Settings): RuleTarget {
  return { settings, node, model: node, severity: 'error', level: 0 };
}

/** The findings of steps that run in order, up to the first error. Throws if nested too deep. */
export function applySteps(steps: readonly Step[], target: RuleTarget): () => Findings {
  if (steps.length === 1) return apply(steps[0]!, target);
  const applied: (() => Findings)[] = [];
  return memo(() => {
    let findings = NO_FINDINGS;
    target.node.graph.round();
    for (const [index, step] of steps.entries()) {
      findings = findings.concat((applied[index] ??= apply(step, target))());
      if (hasError(findings)) break;
    }
    return findings;
  }, sameItems);
}

function apply(step: Step, target: RuleTarget): () => Findings {
  switch (step.kind) {
    case 'test':
      return applyTest(step, target);
    case 'group':
      return applyGroup(step, step.warning ? { ...target, severity: 'warning' } : target);
    case 'fields':
      return applyFields(step.fields, target);
    case 'rows':
      return applyRows(step.steps, target);
  }
}

function applyGroup(group: GroupStep, target: RuleTarget): () => Findings {
  const { node } = target;
  const { condition } = group;
  let applied: (() => Findings) | undefined;
  return gated(
    target,
    () => {
      const value = node.read();
      const holds = !condition || node.graph.judge(() => condition(contextOf(target, value)));
      if (holds) applied ??= applySteps(group.steps(), target);
      return holds ? undefined : NO_FINDINGS;
    },
    () => applied!(),
  );
}

function applyFields(
  fields: ReadonlyMap<string, readonly Step[]>,
  target: RuleTarget,
): () => Findings {
  const { node: model } = target;
  const level = target.level + 1;
  let applied: (() => Findings)[] | undefined;
  return gated(
    target,
    () => checkShape(target, isObject),
    () => {
      if (level > MAX_LEVELS) throw tooDeep(model);
      applied ??= Array.from(fields, ([key, steps]) => {
        const node = model.property(key);
        node.hasRules = true;
        return applySteps(steps, { ...target, node, model, level });
      });
      return applied.flatMap((findings) => findings());
    },
  );
}

function applyRows(steps: readonly Step[], target: RuleTarget): () => Findings {
  const applied = new WeakMap<FieldNode, () => Findings>();
  return gated(
    target,
    () => checkShape(target, Array.isArray),
    () =>
      target.node.rows.flatMap((node) => {
        if (!applied.has(node)) applied.set(node, applySteps(steps, { ...target, node }));
        return applied.get(node)!();
      }),
  );
}

/**
 * The findings of `gate`, or those of `within` when it gives `undefined`. The gate is a computed of
 * its own, so that a change within does not run it again.
 */
function gated(
  target: RuleTarget,
  gate: () => Findings | undefined,
  within: () => Findings,
): () => Findings {
  const atGate = memo(() => {
    target.node.graph.round();
    try {
      return gate();
    } catch (error) {
      return failure(error, target);
    }
  });
  return memo(() => atGate() ?? within(), sameItems);
}

function checkShape(target: RuleTarget, fits: (value: unknown) => boolean): Findings | undefined {
  const value = target.node.read();
  if (fits(value)) return undefined;
  // A field may be left out, but the model itself may not.
  if (isAbsent(value) && target.node.parent) return NO_FINDINGS;
  return findingsOf([violation('invalid', { value })], target);
}

function tooDeep(node: FieldNode): WeakbindError {
  return new WeakbindError(
    'nesting-too-deep',
    `The model nests more than ${MAX_LEVELS} levels deep, at ${node.path.slice(0, 6).join('.')}… ` +
      'If an object holds its parent or itself, give that property no nested rules.',
  );
}
