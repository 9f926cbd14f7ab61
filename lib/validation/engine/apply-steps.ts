// Rules become a tree that mirrors the model, built as far as it is reached. An edit runs the tests
// that read it, and sums up again only along the way to the root.
import { isList } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { isAbsent } from '../rules/emptiness.js';
import { wrongType } from '../rules/messages.js';
import { leavesOf } from '../rules/rule.js';
import type { FieldsStep, GroupStep, RowsStep, Step } from '../rules/rule.js';
import { ERROR, FAN_OUT, NO_RULE, PASSED, RuleTree, sum, Switch } from './applied-rule.js';
import {
  fromFindings,
  statusOf,
  treeOverRows,
  type AppliedRule,
  type Status,
} from './applied-rule.js';
import { AppliedTest } from './applied-test.js';
import { applyCheck } from './apply-check.js';
import type { FieldNode } from './field-node.js';
import { contextOf, failure, findingsOf, NO_FINDINGS } from './finding.js';
import type { Findings, RuleTarget, Settings } from './finding.js';
import { memo } from './graph.js';

const MAX_LEVELS = 64;

export function rootTarget(node: FieldNode, settings: Settings): RuleTarget {
  return { settings, node, model: node, severity: 'error', level: 0 };
}

/** Steps that run in order, up to the first error. To read them throws if they nest too deep. */
export function applySteps(steps: readonly Step[], target: RuleTarget): AppliedRule {
  return steps.length === 1 ? apply(steps[0]!, target) : new Sequence(steps, target);
}

function apply(step: Step, target: RuleTarget): AppliedRule {
  switch (step.kind) {
    case 'test':
      return new AppliedTest(step, target);
    case 'schema':
      return fromFindings(applyCheck(step, target));
    case 'group':
      return new AppliedGroup(step, step.warning ? { ...target, severity: 'warning' } : target);
    case 'fields':
    case 'rows':
      return new AppliedInside(step, target);
  }
}

class Sequence implements AppliedRule {
  readonly #steps: readonly Step[];
  readonly #target: RuleTarget;
  readonly #applied: (AppliedRule | undefined)[];

  constructor(steps: readonly Step[], target: RuleTarget) {
    this.#steps = steps;
    this.#target = target;
    this.#applied = steps.map(() => undefined);
  }

  status(): Status {
    let status = PASSED;
    for (let at = 0; at < this.#steps.length && !(status & ERROR); at++) {
      status |= this.#ruleAt(at).status();
    }
    return status;
  }

  findings(): Findings {
    return this.#reached(this.#steps.length).flatMap((rule) => rule.findings());
  }

  findingsAt(node: FieldNode): Findings {
    const steps = this.#steps;
    // A field in a row must not depend on all the rows for the sake of a later `maxLength`.
    const count = node === this.#target.node ? steps.length : steps.findLastIndex(looksInside) + 1;
    return this.#reached(count).flatMap((rule) => rule.findingsAt(node));
  }

  #ruleAt(index: number): AppliedRule {
    return (this.#applied[index] ??= apply(this.#steps[index]!, this.#target));
  }

  /** Those of the first `count` steps that no earlier error stops. */
  #reached(count: number): AppliedRule[] {
    const rules: AppliedRule[] = [];
    while (rules.length < count && !((rules.at(-1)?.status() ?? PASSED) & ERROR)) {
      rules.push(this.#ruleAt(rules.length));
    }
    return rules;
  }
}

function looksInside(step: Step): boolean {
  return leavesOf([step]).some(({ kind }) => kind !== 'test');
}

class AppliedGroup extends Switch {
  protected readonly current: () => AppliedRule;

  constructor(group: GroupStep, target: RuleTarget) {
    super();
    const { node } = target;
    const { condition } = group;
    let applied: AppliedRule | undefined;
    this.current = choose(target, () => {
      const value = node.read();
      const holds = !condition || node.graph.judge(() => condition(contextOf(target, value)));
      return holds ? (applied ??= applySteps(group.steps(), target)) : NO_RULE;
    });
  }
}

/** The rules for the fields of an object or the rows of a list, while the value is one. */
class AppliedInside extends Switch {
  readonly #step: FieldsStep | RowsStep;
  readonly #target: RuleTarget;
  #inside: AppliedRule | undefined;
  #misfit: (() => AppliedRule) | undefined;

  constructor(step: FieldsStep | RowsStep, target: RuleTarget) {
    super();
    this.#step = step;
    this.#target = target;
  }

  protected current(): AppliedRule {
    const step = this.#step;
    const target = this.#target;
    const value = glanceAt(target.node);
    if (step.kind === 'rows' && isList(value)) return (this.#inside ??= applyRows(step, target));
    if (step.kind === 'fields' && isObject(value)) {
      return (this.#inside ??= new AppliedFields(step, target));
    }
    return (this.#misfit ??= choose(target, () => refuseShape(target)))();
  }
}

class AppliedFields implements AppliedRule {
  readonly #step: FieldsStep;
  readonly #model: FieldNode;
  readonly #rules: readonly AppliedRule[];
  /** A small row has none, since it is in the tree of its list. */
  readonly #tree: RuleTree | undefined;

  constructor(step: FieldsStep, target: RuleTarget) {
    const { node: model } = target;
    const level = target.level + 1;
    if (level > MAX_LEVELS) throw tooDeep(model);
    this.#step = step;
    this.#model = model;
    this.#rules = [...step.fields].map(([key, steps]) => {
      const node = model.property(key);
      node.hasRules = true;
      return applySteps(steps, { ...target, node, model, level });
    });
    if (model.isRow && step.fields.size <= FAN_OUT) return;
    this.#tree = new RuleTree(model.graph, (at) => this.#rules[at]).grownTo(step.fields.size);
  }

  status(): Status {
    return this.#tree?.status() ?? sum(this.#rules);
  }

  findings(): Findings {
    return this.#tree?.findings() ?? this.#rules.flatMap((rule) => rule.findings());
  }

  findingsAt(node: FieldNode): Findings {
    const field = this.#model.childToward(node);
    const index = field && !field.isRow ? this.#step.indexes.get(`${field.key}`) : undefined;
    return index === undefined ? NO_FINDINGS : this.#rules[index]!.findingsAt(node);
  }
}

function applyRows({ steps }: RowsStep, target: RuleTarget): AppliedRule {
  const list = target.node;
  const byRow = new WeakMap<FieldNode, AppliedRule>();
  const ruleOf = (node: FieldNode): AppliedRule => {
    if (!byRow.has(node)) byRow.set(node, applySteps(steps, { ...target, node }));
    return byRow.get(node)!;
  };
  const whole = treeOverRows(list, ruleOf);
  return {
    status: () => whole().status(),
    findings: () => whole().findings(),
    findingsAt(node) {
      const row = list.childToward(node);
      return row?.isRow ? ruleOf(row).findingsAt(node) : NO_FINDINGS;
    },
  };
}

function glanceAt(node: FieldNode): unknown {
  try {
    return node.glance();
  } catch {
    // `refuseShape` meets the same error.
    return undefined;
  }
}

function refuseShape(target: RuleTarget): AppliedRule {
  const value = target.node.read();
  // A field may be left out, but the model itself may not.
  if (isAbsent(value) && target.node.parent) return NO_RULE;
  return fixed(findingsOf([wrongType(value)], target));
}

/** A computed that gives the rule to apply. What `choice` throws is reported, and is an issue. */
function choose(target: RuleTarget, choice: () => AppliedRule): () => AppliedRule {
  return memo(() => {
    target.node.graph.round();
    try {
      return choice();
    } catch (error) {
      return fixed(failure(error, target));
    }
  });
}

function fixed(findings: Findings): AppliedRule {
  return {
    status: () => statusOf(findings),
    findings: () => findings,
    findingsAt: (node) => findings.filter((finding) => finding.node === node),
  };
}

/** The same rule, but what it throws is reported, and is an issue of the whole model. */
export function reportingFailure(rule: AppliedRule, root: RuleTarget): AppliedRule {
  const whole = memo(() => {
    try {
      rule.status();
      return rule;
    } catch (error) {
      return fixed(failure(error, root));
    }
  });
  return {
    status: () => whole().status(),
    findings: () => whole().findings(),
    findingsAt(node) {
      try {
        return (node === root.node ? whole() : rule).findingsAt(node);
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
    `The model nests more than ${MAX_LEVELS} levels deep, at ${node.path.slice(0, 6).join('.')}…` +
      hint('If an object holds its parent or itself, give that property no nested rules.'),
  );
}
