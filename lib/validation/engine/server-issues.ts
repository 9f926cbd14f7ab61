import { isObject, refuse } from '../../support/arguments.js';
import { findingsOf, NO_FINDINGS, type Findings, type RuleTarget } from './finding.js';
import { memo, sameItems } from '../../mobx/mobx-edges.js';
import { keysOf, type Key, type ServerIssue } from '../rules/issue.js';
import { snapshot } from './model-data.js';
import type { FieldNode } from './field-node.js';

type CheckedIssue = Required<ServerIssue> & { path: readonly Key[] };

interface OpenIssue {
  readonly findings: Findings;
  readonly node: FieldNode;
  readonly read: () => unknown[];
  readonly before: unknown[];
}

export function checkServerIssues(issues: readonly ServerIssue[]): CheckedIssue[] {
  if (!Array.isArray(issues)) {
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

/** The finding of a server's issue, until its field changes or its row leaves. Call it in an action. */
export function applyServerIssue(issue: CheckedIssue, root: RuleTarget): () => Findings {
  const { path, message, code, severity } = issue;
  const { graph } = root.node;
  const findings = findingsOf([{ path, code, text: () => message }], { ...root, severity });
  const { node } = findings[0]!;
  node.touchSelf();

  const read = readerOf(nearestField(node));
  // Dropped once the issue has cleared, for it holds the old value.
  let open: OpenIssue | undefined = { findings, node, read, before: read() };
  return memo(() => {
    graph.round();
    if (open && !(open.node.attached && sameItems(open.before, open.read()))) open = undefined;
    return open?.findings ?? NO_FINDINGS;
  });
}

/** A path that the model lacks would never change, and so would block the form for good. */
function nearestField(node: FieldNode): FieldNode {
  const { parent, key } = node;
  if (!parent || node.hasRules) return node;
  return isObject(parent.value) && key in parent.value ? node : nearestField(parent);
}

function readerOf(node: FieldNode): () => unknown[] {
  // A view model also has state such as `isSaving`, so as a whole it is just its known fields.
  const known = node.parent ? [] : [...node.properties.values()];
  const fields = known.some(({ hasRules }) => hasRules) ? known : [node];
  return () => {
    // A row may point back at its parent, whose other fields are not part of this one.
    const around: unknown[] = [];
    for (let outer = fields[0]!.parent; outer; outer = outer.parent) around.push(outer.value);
    const values = fields.map(({ value }) => value);
    return node.graph.inlets.read(() => snapshot(values, around));
  };
}
