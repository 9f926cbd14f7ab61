// The policy file is a stored format: whatever this module accepts, every later release must accept
// too, with the same meaning. policy.schema.json describes it, and has to change in step.
import { isRecord } from '../support/arguments.js';
import { lineAndColumn, scanJson } from './json-scanner.js';
import type { Locate } from './policy-path.js';
import { textOf } from './policy-text.js';
import { RequirementReader, type Requirement } from './requirement.js';
import type { SuspectNames } from './suspect-names.js';

/** A policy that has been accepted. */
export interface Policies {
  /** By operation. A map, so that no name is special and none is inherited. */
  requirements: ReadonlyMap<string, Requirement>;
  suspects: SuspectNames;
}

export function readPolicies(policies: unknown, reader = new RequirementReader()): Policies {
  if (!isRecord(policies)) {
    return reader.expected(['policies'], 'an object with a key for each operation', policies);
  }
  const requirements = new Map<string, Requirement>();
  for (const [operation, value] of Object.entries(policies)) {
    const path = ['policies', operation];
    // A damaged name leaves the constructor's requirement for the real one in force.
    reader.suspects.check(operation, path, false);
    requirements.set(operation, reader.read(value, path));
  }
  return { requirements, suspects: reader.suspects };
}

/** Reads a policy file, given as text, as bytes or already parsed. */
export function readDocument(document: unknown): Policies {
  const text = textOf(document);
  if (text === undefined) return readRoot(document, new RequirementReader());
  scanJson(text);
  return readRoot(JSON.parse(text), new RequirementReader(locatorIn(text)));
}

function readRoot(root: unknown, reader: RequirementReader): Policies {
  if (!isRecord(root)) {
    return reader.expected([], 'JSON of the form { "policies": { ... } }', root);
  }
  if (!('policies' in root)) {
    reader.fail([], 'has no "policies" key. Put the operations inside { "policies": { ... } }.');
  }
  reader.only(root, [], ['$schema', 'policies']);
  if ('$schema' in root && typeof root.$schema !== 'string') {
    reader.expected(['$schema'], 'a string', root.$schema);
  }
  return readPolicies(root.policies, reader);
}

/** Says where a path leads in the text, or as much of the path as is there. The first call reads the text. */
function locatorIn(text: string): Locate {
  const offsets = new Map<string, number>();
  return (path) => {
    if (!offsets.size)
      scanJson(text, (visited, offset) => offsets.set(JSON.stringify(visited), offset));
    const found = path.map((_, at) => offsets.get(JSON.stringify(path.slice(0, at + 1))));
    return lineAndColumn(text, found.findLast((offset) => offset !== undefined) ?? 0);
  };
}
