import { resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    steps: { type: 'string' },
    rounds: { type: 'string' },
    baseline: { type: 'string' },
  },
});
if (values.rounds !== undefined && !/^[1-9]\d*$/.test(values.rounds)) {
  throw new Error(`--rounds must be a whole number above 0, but got "${values.rounds}".`);
}

export const suiteNames = positionals;
export const options = {
  rounds: values.rounds && Number(values.rounds),
  baseline: values.baseline && resolve(values.baseline),
};

/** The names that start with one of an option's comma-separated words, or all if it is absent. */
function chosen(names, option) {
  if (values[option] === undefined) return names;
  const words = values[option].toLowerCase().split(',');
  const found = names.filter((name) => words.some((word) => name.toLowerCase().startsWith(word)));
  if (!found.length) throw new Error(`--${option} matches none of: ${names.join('; ')}.`);
  return found;
}

export const ownNames = options.baseline ? ['weakbind', 'baseline'] : ['weakbind'];

/** weakbind, the peer that ratios are taken to, and the others that `--only` lets through. */
export function contendersAmong(peers, reference) {
  const wanted = chosen([...ownNames, ...peers], 'only');
  return [...ownNames, ...peers.filter((name) => name === reference || wanted.includes(name))];
}

export const stepsAmong = (steps) => chosen(steps, 'steps');
