import { createAtom } from 'mobx';
import { isList } from '../../model/data.js';
import { isObject, refuse } from '../../support/arguments.js';
import { explains, warn } from '../../support/explanations.js';
import { suggestNear } from '../../support/suggest.js';
import { keysOf, type Key, type ServerIssue } from '../rules/issue.js';
import { ERROR, fromFindings, NO_RULE, Switch, type AppliedRule } from './applied-rule.js';
import type { FieldNode } from './field-node.js';
import { findingsOf, NO_FINDINGS, type Findings, type RuleTarget } from './finding.js';
import { memo } from './graph.js';
import { Snapshot } from './snapshots.js';

type CheckedIssue = Required<ServerIssue> & { path: readonly Key[] };

export function checkServerIssues(issues: readonly ServerIssue[]): CheckedIssue[] {
  if (!isList(issues)) {
    refuse('invalid-argument', 'issues', 'a list of { path, message }', issues);
  }
  return Array.from(issues, (issue: ServerIssue, index) => {
    const name = `issues[${index}]`;
    if (!isObject(issue)) refuse('invalid-argument', name, '{ path, message }', issue);
    const { path, message, code = 'server', severity = 'error' } = issue;
    if (typeof message !== 'string') refuse('invalid-argument', `${name}.message`, 'text', message);
    if (severity !== 'error' && severity !== 'warning') {
      refuse('invalid-argument', `${name}.severity`, "'error' or 'warning'", severity);
    }
    return { path: keysOf(path, `${name}.path`), message, code: String(code), severity };
  });
}

/** A server may spell a field otherwise, and its issue would then show nowhere. */
function suspectPath([first]: readonly Key[], model: unknown): void {
  if (typeof first !== 'string' || !isObject(model) || first in model) return;
  const guess = suggestNear(first, Object.keys(model));
  if (guess) warn(`setIssues was given the path "${first}", which the model lacks. ${guess}`);
}

/**
 * What a server said of the model. Each issue shows until its field changes or its row leaves. The
 * server judged the model as a whole, so after an edit of any field they no longer make it invalid.
 */
export class ServerIssues extends Switch {
  readonly #root: RuleTarget;
  readonly #replaced = createAtom('Validation');
  #rule = NO_RULE;
  #isUnedited = (): boolean => true;

  constructor(root: RuleTarget) {
    super();
    this.#root = root;
  }

  protected current(): AppliedRule {
    this.#replaced.reportObserved();
    return this.#rule;
  }

  /** Call it in an action. */
  replace(issues: readonly CheckedIssue[]): void {
    const { node } = this.#root;
    if (explains) for (const { path } of issues) suspectPath(path, node.value);
    const open = issues.map((issue) => applyIssue(issue, this.#root));
    this.#replaced.reportChanged();
    if (!open.length) {
      this.#rule = NO_RULE;
      this.#isUnedited = () => true;
      return;
    }
    const isUnedited = untilChanged(node, node);
    const rule = fromFindings(memo(() => open.flatMap((findings) => findings())));
    const status: AppliedRule['status'] = () => {
      const found = rule.status();
      return isUnedited() ? found : found & ~ERROR;
    };
    this.#rule = { ...rule, status };
    this.#isUnedited = isUnedited;
  }

  /** Drops the issues if the model has been edited since they came. Call it in an action. */
  dropIfEdited(): void {
    if (!this.#isUnedited()) this.replace([]);
  }
}

function applyIssue(issue: CheckedIssue, root: RuleTarget): () => Findings {
  const { path, message, code, severity } = issue;
  const findings = findingsOf([{ path, code, text: () => message }], { ...root, severity });
  const { node } = findings[0]!;
  node.touchSelf();
  const isOpen = untilChanged(nearestField(node), node);
  return () => (isOpen() ? findings : NO_FINDINGS);
}

/** True until `field` changes or `anchor` leaves the model, and false from then on. Observable. */
function untilChanged(field: FieldNode, anchor: FieldNode): () => boolean {
  // Dropped at the change, for it holds the old value.
  let snapshot: Snapshot | undefined = Snapshot.of(field);
  return memo(() => {
    field.graph.round();
    if (snapshot && !(anchor.attached && field.track(() => snapshot!.isCurrent))) {
      snapshot = undefined;
    }
    return !!snapshot;
  });
}

/** A path that the model lacks would never change, and so would show for good. */
function nearestField(node: FieldNode): FieldNode {
  const { parent, key } = node;
  if (!parent || node.hasRules) return node;
  return isObject(parent.value) && key in parent.value ? node : nearestField(parent);
}
