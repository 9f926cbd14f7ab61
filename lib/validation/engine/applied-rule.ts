import type { FieldNode } from './field-node.js';
import { hasError, isPending, issuesOf, NO_FINDINGS, type Findings } from './finding.js';
import { memo } from './graph.js';

/** What some findings come to. */
export interface Status {
  /** Whether there is an error, or a check that may yet give one. */
  readonly hasError: boolean;
  readonly isPending: boolean;
}

/**
 * A rule at work on one part of the model. Each member is observable, and reads only what its answer
 * depends on: MobX visits every reader of all that an edit might change, so one list of all the
 * findings would make each keystroke visit each field.
 */
export interface AppliedRule {
  /** To observe this is to keep every test inside running. */
  readonly status: () => Status;
  readonly findings: () => Findings;
  readonly findingsAt: (node: FieldNode) => Findings;
}

const PASSED: Status = { hasError: false, isPending: false };

export const NO_RULE: AppliedRule = {
  status: () => PASSED,
  findings: () => NO_FINDINGS,
  findingsAt: () => NO_FINDINGS,
};

/** A rule with no other inside it. */
export function fromFindings(findings: () => Findings): AppliedRule {
  let byNode: (() => Map<FieldNode, Findings>) | undefined;
  return {
    findings,
    status: statusMemo(() => {
      const found = findings();
      // Keeps the messages worded, so that one that throws is reported once and not at each read.
      issuesOf(found);
      return { hasError: hasError(found), isPending: isPending(found) };
    }),
    findingsAt(node) {
      if (findings().length < 2) return findings().filter((finding) => finding.node === node);
      byNode ??= memo(() => groupByNode(findings()));
      return byNode().get(node) ?? NO_FINDINGS;
    },
  };
}

/** Whichever rule `current` gives. */
export function switchTo(current: () => AppliedRule): AppliedRule {
  return {
    status: statusMemo(() => current().status()),
    findings: () => current().findings(),
    findingsAt: (node) => current().findingsAt(node),
  };
}

/** Rules side by side, of which `find` gives the one that can speak of a node. */
export function sideBySide(
  rules: readonly AppliedRule[],
  find: (node: FieldNode) => AppliedRule | undefined,
): AppliedRule {
  const statuses = rules.map(({ status }) => status);
  return {
    status: combine(statuses),
    findings: () => rules.flatMap((rule) => rule.findings()),
    findingsAt: (node) => find(node)?.findingsAt(node) ?? NO_FINDINGS,
  };
}

/** How many statuses one computed reads. A tree of them makes an edit cost the logarithm. */
const FAN_OUT = 8;

function combine(statuses: readonly (() => Status)[]): () => Status {
  if (statuses.length < 2) return statuses[0] ?? NO_RULE.status;
  if (statuses.length <= FAN_OUT) return statusMemo(() => sum(statuses.map((read) => read())));
  const groups: (() => Status)[] = [];
  for (let start = 0; start < statuses.length; start += FAN_OUT) {
    groups.push(combine(statuses.slice(start, start + FAN_OUT)));
  }
  return combine(groups);
}

export function sum(statuses: readonly Status[]): Status {
  return {
    hasError: statuses.some((status) => status.hasError),
    isPending: statuses.some((status) => status.isPending),
  };
}

export function statusMemo(read: () => Status): () => Status {
  return memo(read, (a, b) => a.hasError === b.hasError && a.isPending === b.isPending);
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
