import { describe } from '../support/arguments.js';

/** The keys that lead to a value in a policy. */
export type PolicyPath = readonly (string | number)[];

/** Says where a path leads in the text of a file: `line 4, column 23`. */
export type Locate = (path: PolicyPath) => string;

/** A path as JavaScript writes it, and its position if known: `policies["a.b"].anyOf[1] (line …)`. */
export function formatPath(path: PolicyPath, locate: Locate | undefined): string {
  const steps = path.map((key) =>
    /^[a-z_$][\w$]*$/i.test(`${key}`) ? `.${key}` : `[${describe(key)}]`,
  );
  const name = steps.join('').replace(/^\./, '') || 'The policy';
  return locate ? `${name} (${locate(path)})` : name;
}
