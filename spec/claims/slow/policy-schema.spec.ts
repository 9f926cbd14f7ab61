import { readdirSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Authorizer } from 'weakbind/claims';
import schema from '../../../policy.schema.json';
import { takeReported } from '../../support/reported.js';
import { readSample } from '../samples.js';

const fitsSchema = new Ajv({ strict: true }).compile(schema);
const samples = readdirSync('spec/claims/fixtures').filter((name) => name.endsWith('.json'));

function loads(document) {
  try {
    new Authorizer().load(JSON.stringify(document));
    for (const { code } of takeReported()) expect(code).toBe('suspect-policy');
    return true;
  } catch (error) {
    expect(error.code).toBe('invalid-policy');
    return false;
  }
}

/** Each object and list in a document. */
const containersOf = (value) =>
  value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(containersOf)] : [];

test.each(samples)('%s fits the schema and loads', (name) => {
  const document = JSON.parse(readSample(name));
  expect([fitsSchema(document), loads(document)]).toEqual([true, true]);
});

const KEYS = [
  '$schema',
  'policies',
  'authenticated',
  'role',
  'scope',
  'claim',
  'in',
  'path',
  'allOf',
  'anyOf',
  'not',
  'other',
  '',
];
const VALUES = [
  undefined,
  null,
  true,
  false,
  0,
  1.5,
  '',
  ' ',
  'a',
  'a b',
  'a\n',
  [],
  [true],
  ['a'],
  [''],
  [null],
  [[]],
  {},
  { role: 'a' },
  [{ role: 'a' }],
  { path: ['a'] },
];

function change(container, key, value) {
  if (value !== undefined) container[key] = structuredClone(value);
  else if (Array.isArray(container)) container.splice(key, 1);
  else delete container[key];
}

test('the schema and the loader agree on every single change to a sample', () => {
  const text = readSample('every-kind.json');
  const verdicts = new Set();
  containersOf(JSON.parse(text)).forEach((container, index) => {
    for (const key of Array.isArray(container) ? [0, container.length] : KEYS) {
      for (const value of VALUES) {
        const document = JSON.parse(text);
        change(containersOf(document)[index], key, value);
        const fits = fitsSchema(document);
        verdicts.add(fits);
        if (loads(document) !== fits) expect.fail(`They differ on ${JSON.stringify(document)}`);
      }
    }
  });
  expect(verdicts.size).toBe(2);
});

test('the schema and the loader agree on requirements made at random', () => {
  const { requirement } = fc.letrec((tie) => ({
    requirement: fc.dictionary(fc.constantFrom(...KEYS.slice(2)), tie('operand'), {
      minKeys: 1,
      maxKeys: 2,
      noNullPrototype: true,
    }),
    operand: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...VALUES.slice(1)),
      tie('requirement'),
      fc.array(tie('requirement'), { maxLength: 2 }),
    ),
  }));
  fc.assert(
    fc.property(requirement, (A) => loads({ policies: { A } }) === fitsSchema({ policies: { A } })),
    { seed: 11, numRuns: 3000 },
  );
});
