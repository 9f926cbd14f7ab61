import { sameItems } from '../../support/same-items.js';
import type { FieldNode } from './field-node.js';
import { hasError, isPending, NO_FINDINGS, type Findings } from './finding.js';
import { memo, type Graph } from './graph.js';

/** What some findings come to: a sum of these flags. */
export type Status = number;
export const PASSED = 0;
/** There is an error, or a check that may yet give one. */
export const ERROR = 1;
export const PENDING = 2;

/** What one or more rules have found. */
export interface Summary {
  /** To observe this is to keep every test inside running. */
  status(): Status;
  /** Checks that are pending may be left out. */
  findings(): Findings;
}

/**
 * A rule at work on one part of the model. Each member is observable, and reads only what its answer
 * depends on: MobX visits every reader of all that an edit might change, so one list of all the
 * findings would make each keystroke visit each field.
 *
 * A computed takes half a kilobyte, and a grid has rules in each row. So only users' code and the
 * nodes of a `RuleTree` are cached, and all else is worked out by whoever asks.
 */
export interface AppliedRule extends Summary {
  findingsAt(node: FieldNode): Findings;
}

export const NO_RULE: AppliedRule = {
  status: () => PASSED,
  findings: () => NO_FINDINGS,
  findingsAt: () => NO_FINDINGS,
};

export function statusOf(findings: Findings): Status {
  // Keeps the messages worded, so that one that throws is reported once and not at each read.
  for (const { wording } of findings) wording?.message();
  return (hasError(findings) ? ERROR : PASSED) | (isPending(findings) ? PENDING : PASSED);
}

export function sum(rules: readonly Summary[]): Status {
  return rules.reduce((status, rule) => status | rule.status(), PASSED);
}

/** A rule with no other inside it, and any number of findings. */
export function fromFindings(findings: () => Findings): AppliedRule {
  let byNode: (() => Map<FieldNode, Findings>) | undefined;
  return {
    findings,
    status: memo(() => statusOf(findings())),
    findingsAt(node) {
      if (findings().length < 2) return findings().filter((finding) => finding.node === node);
      byNode ??= memo(() => groupByNode(findings()));
      return byNode().get(node) ?? NO_FINDINGS;
    },
  };
}

/** Whichever rule `current` gives. */
export abstract class Switch implements AppliedRule {
  /** Observable. */
  protected abstract current(): AppliedRule;

  status(): Status {
    return this.current().status();
  }

  findings(): Findings {
    return this.current().findings();
  }

  findingsAt(node: FieldNode): Findings {
    return this.current().findingsAt(node);
  }
}

/** How many rules, or smaller trees, one computed reads. */
export const FAN_OUT = 8;

/** Sums up rules that stand side by side, so that an edit or a push costs the logarithm of their number. */
export class RuleTree implements Summary {
  readonly #graph: Graph;
  /** The rule at an index, or none past the end. Observable. */
  readonly #ruleAt: (index: number) => Summary | undefined;
  readonly #start: number;
  /** How many rules each of its parts stands for. */
  readonly #partSize: number;
  readonly #trees: RuleTree[] = [];
  readonly status = memo(() => sum(this.#parts()));
  #findings: (() => Findings) | undefined;

  constructor(
    graph: Graph,
    ruleAt: (index: number) => Summary | undefined,
    start = 0,
    partSize = 1,
  ) {
    this.#graph = graph;
    this.#ruleAt = ruleAt;
    this.#start = start;
    this.#partSize = partSize;
  }

  /** This tree if it has room for `count` rules, or else a larger one that starts with it. */
  grownTo(count: number): RuleTree {
    const size = this.#partSize * FAN_OUT;
    if (count <= size) return this;
    const larger = new RuleTree(this.#graph, this.#ruleAt, 0, size);
    larger.#trees.push(this);
    return larger.grownTo(count);
  }

  findings(): Findings {
    // Without the pending checks, so that one that passes changes no list.
    this.#findings ??= memo(
      () => this.#parts().flatMap((part) => part.findings().filter(({ wording }) => wording)),
      sameItems,
    );
    return this.#findings();
  }

  #parts(): Summary[] {
    // MobX may be set to warn of a computed that reads nothing, as this does if it has no rules.
    this.#graph.round();
    const size = this.#partSize;
    const parts: Summary[] = [];
    for (let at = 0; at < FAN_OUT; at++) {
      const start = this.#start + at * size;
      const rule = this.#ruleAt(start);
      if (!rule) break;
      if (size > 1)
        this.#trees[at] ??= new RuleTree(this.#graph, this.#ruleAt, start, size / FAN_OUT);
      parts.push(this.#trees[at] ?? rule);
    }
    return parts;
  }
}

/** A tree of a rule for each row of a list, which grows with the list. Observable. */
export function treeOverRows(list: FieldNode, ruleOf: (row: FieldNode) => Summary): () => Summary {
  let tree = new RuleTree(list.graph, (index) => {
    const row = list.rows.at(index);
    return row && ruleOf(row);
  });
  return memo(() => (tree = tree.grownTo(list.rows.length)));
}

function groupByNode(findings: Findings): Map<FieldNode, Findings> {
  const groups = new Map<FieldNode, Findings[number][]>();
  for (const finding of findings) {
    const group = groups.get(finding.node);
    if (group) group.push(finding);
    else groups.set(finding.node, [finding]);
  }
  return groups;
}
