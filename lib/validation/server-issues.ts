import { isObject, refuse } from '../support/arguments.js';
import { findingsOf, NONE, type Findings, type Site } from './finding.js';
import { memo, sameItems } from '../mobx/mobx-edges.js';
import { keysOf, type Key, type ServerIssue } from './issue.js';
import { snapshot } from './model-data.js';
import type { Place } from './place.js';

type CheckedIssue = Required<ServerIssue> & { path: readonly Key[] };

interface OpenIssue {
  readonly findings: Findings;
  readonly place: Place;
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
export function applyServerIssue(issue: CheckedIssue, root: Site): () => Findings {
  const { path, message, code, severity } = issue;
  const { graph } = root.place;
  const findings = findingsOf([{ path, code, text: () => message }], { ...root, severity });
  const { place } = findings[0]!;
  place.touchSelf();

  const read = readerOf(nearestField(place));
  // Dropped once the issue has cleared, for it holds the old value.
  let open: OpenIssue | undefined = { findings, place, read, before: read() };
  return memo(() => {
    graph.round();
    if (open && !(open.place.attached && sameItems(open.before, open.read()))) open = undefined;
    return open?.findings ?? NONE;
  });
}

/** A path that the model lacks would never change, and so would block the form for good. */
function nearestField(place: Place): Place {
  const { parent, key } = place;
  if (!parent || place.hasRules) return place;
  return isObject(parent.value) && key in parent.value ? place : nearestField(parent);
}

function readerOf(place: Place): () => unknown[] {
  // A view model also has state such as `isSaving`, so as a whole it is just its known fields.
  const known = place.parent ? [] : [...place.properties.values()];
  const fields = known.some(({ hasRules }) => hasRules) ? known : [place];
  return () => {
    // A row may point back at its parent, whose other fields are not part of this one.
    const around: unknown[] = [];
    for (let outer = fields[0]!.parent; outer; outer = outer.parent) around.push(outer.value);
    const values = fields.map(({ value }) => value);
    return place.graph.inlets.read(() => snapshot(values, around));
  };
}
