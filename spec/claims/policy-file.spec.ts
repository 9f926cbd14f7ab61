import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Authorizer, Principal } from 'weakbind/claims';
import { takeReported } from '../support/reported.js';
import { runs } from '../support/runs.js';
import { errorOf, readSample } from './samples.js';

const sample = readSample('every-kind.json');
const parsed = JSON.parse(sample);
const director = Principal.from({
  roles: ['Geschäftsführer'],
  scope: 'orders.read',
  email_verified: true,
  'https://example.com/tier': 3,
  address: { country: '日本' },
});
const DIRECTOR_MAY = [
  'Browse',
  'SignOut',
  'Approve',
  'orders.read',
  'Comment',
  'Export',
  'Ship',
  'Report',
];

function allowedBy(document, principal = director) {
  const authorizer = new Authorizer();
  authorizer.load(document);
  authorizer.principal = principal;
  return Object.keys(parsed.policies).filter((name) => authorizer.can(name));
}

/** The message of the refusal, once it is certain that the old policy has stayed. */
function refusalOf(document) {
  const authorizer = new Authorizer();
  authorizer.load({ policies: { Old: true } });
  const error = errorOf(() => authorizer.load(document));
  expect(error.code).toBe('invalid-policy');
  expect([authorizer.can('Old'), authorizer.can('A')]).toEqual([true, false]);
  return error.message;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const withPolicy = (requirement) => `{ "policies": {\n  "A": true,\n  "B": ${requirement}\n} }`;

describe('a good file', () => {
  test('the sample of every kind keeps its meaning', () => {
    expect(allowedBy(sample)).toEqual(DIRECTOR_MAY);
    expect(allowedBy(sample, Principal.anonymous)).toEqual(['Browse', 'SignIn']);
    const other = Principal.from({ role: 'Geschäftsführer', scp: ['orders.write'] });
    expect(allowedBy(sample, other)).toEqual([
      'Browse',
      'SignOut',
      'Approve',
      'Refund',
      'Report',
      'Trial',
    ]);
  });

  test.each([
    ['with a byte-order mark', `\uFEFF${sample}`],
    ['with CRLF', sample.replaceAll('\n', '\r\n')],
    ['with CR', sample.replaceAll('\n', '\r')],
    ['with tabs', JSON.stringify(parsed, null, '\t')],
    ['on one line', JSON.stringify(parsed)],
    ['with blank lines around it', `\n\n${sample}\n\n`],
    ['with a $schema', JSON.stringify({ ...parsed, $schema: 'policy.schema.json' })],
    ['with escapes', sample.replaceAll('ä', '\\u00E4').replaceAll('/', '\\/')],
    ['already parsed', parsed],
    ['as UTF-8 bytes', Buffer.from(`\uFEFF${sample}`)],
    ['as an ArrayBuffer', Uint8Array.from(Buffer.from(sample)).buffer],
    ['as UTF-16 bytes', utf16(`\uFEFF${sample}`)],
    ['as big-endian UTF-16 bytes', utf16(`\uFEFF${sample}`).swap16()],
    ['as UTF-16 bytes with no mark', utf16(sample)],
    ['as big-endian UTF-16 bytes with no mark', utf16(sample).swap16()],
  ])('it loads the same %s', (_, document) => {
    expect(allowedBy(document)).toEqual(DIRECTOR_MAY);
  });

  test('an operation named __proto__ is an operation like any other', () => {
    const authorizer = new Authorizer();
    authorizer.load('{ "policies": { "__proto__": { "authenticated": false } } }');
    expect([authorizer.can('__proto__'), authorizer.can('authenticated')]).toEqual([true, false]);
    expect({}.authenticated).toBeUndefined();
  });
});

describe('a wrong file is refused whole, with its position and cause', () => {
  test.each([
    ['', 'line 1, column 1: expected a value, but found the end of the file'],
    [
      '<!doctype html>',
      'line 1, column 1: expected a value, but found "<". Did the server send an HTML',
    ],
    [withPolicy('true,'), 'line 3, column 12: a comma follows the last item'],
    [withPolicy('{ "anyOf": [true, ] }'), 'line 3, column 24: a comma follows the last item'],
    [withPolicy('true "C": true'), 'line 3, column 13: expected "," or "}", but found "\\""'],
    [
      withPolicy('true // why'),
      'line 3, column 13: expected "," or "}", but found "/". JSON has no comments',
    ],
    [withPolicy('True'), 'line 3, column 8: expected a value, but found "T"'],
    [withPolicy('{ role: "x" }'), 'line 3, column 10: expected a key in double quotes'],
    [withPolicy('{ "role" "x" }'), 'line 3, column 17: expected ":"'],
    [
      withPolicy('{ "role": “x” }'),
      'line 3, column 18: expected a value, but found “. Use straight',
    ],
    [
      withPolicy('{ "role": "x }'),
      'line 3, column 22: expected a closing quote, but found the end of the line',
    ],
    [withPolicy('{ "role": "CORP\\staff" }'), 'line 3, column 23: an unknown escape'],
    [
      withPolicy('\u00A0true'),
      'line 3, column 8: expected a value, but found the character U+00A0',
    ],
    [`${withPolicy('true')}}`, 'line 4, column 4: expected the end of the file'],
    [`\uFEFF${withPolicy('nope').replaceAll('\n', '\r\n')}`, 'line 3, column 8: expected a value'],
    [withPolicy('{ "not": true }, "B": true'), 'line 3, column 25: the key "B" comes twice'],
    [
      withPolicy('{ "role": "x", "r\\u006fle": "y" }'),
      'line 3, column 23: the key "role" comes twice',
    ],
  ])('the syntax of %j', (text, cause) => {
    expect(refusalOf(text)).toContain(`The policy cannot be read at ${cause}`);
  });

  test.each([
    [
      'false',
      'policies.B (line 3, column 3) must be true or an object such as { "role": "admin" }, but is false. To deny',
    ],
    ['{}', 'policies.B (line 3, column 3) is empty'],
    ['{ "roles": ["x"] }', 'policies.B.roles (line 3, column 10) is an unknown key'],
    [
      '{ "__proto__": { "role": "x" } }',
      'policies.B.__proto__ (line 3, column 10) is an unknown key',
    ],
    ['{ "role": "x", "scope": "y" }', 'policies.B (line 3, column 3) has both "role" and "scope"'],
    ['{ "role": "x", "in": [1] }', 'policies.B.in (line 3, column 23) needs "claim" beside it'],
    [
      '{ "role": ["x"] }',
      'policies.B.role (line 3, column 10) must be a name, but is an array. For several',
    ],
    ['{ "scope": "a b" }', 'policies.B.scope (line 3, column 10) must be one scope'],
    [
      '{ "authenticated": "true" }',
      'policies.B.authenticated (line 3, column 10) must be true or false',
    ],
    ['{ "allOf": [] }', 'policies.B.allOf (line 3, column 10) is an empty list'],
    ['{ "claim": "c", "in": "x" }', 'policies.B.in (line 3, column 24) must be a list'],
    [
      '{ "claim": "c", "in": [1, null] }',
      'policies.B.in[1] (line 3, column 34) must be a string, a number',
    ],
    ['{ "claim": {} }', 'policies.B.claim.path (line 3, column 10) must be a list'],
    [
      '{ "anyOf": [true, { "not": 1 }] }',
      'policies.B.anyOf[1].not (line 3, column 28) must be true or an object',
    ],
  ])('the requirement %s', (requirement, cause) => {
    expect(refusalOf(withPolicy(requirement))).toContain(cause);
  });

  test.each([
    ['[]', 'must be JSON of the form'],
    [undefined, 'must be JSON of the form'],
    [Promise.resolve(sample), 'must be JSON of the form'],
    ['{ "A": true }', 'has no "policies" key'],
    ['{ "policies": [] }', 'policies (line 1, column 3) must be an object'],
    ['{ "policies": { "A": true }, "deny": {} }', 'deny (line 1, column 30) is an unknown key'],
    [{ policies: { 'a.b': null } }, 'policies["a.b"] must be true or an object'],
  ])('the document %j', (document, cause) => {
    expect(refusalOf(document)).toContain(cause);
  });

  test('UTF-16 that was read as UTF-8 is named as such', () => {
    for (const bytes of [utf16(`\uFEFF${sample}`), utf16(sample), utf16(sample).swap16()]) {
      expect(refusalOf(bytes.toString('utf8'))).toMatch(/UTF-16.*Save it as UTF-8/);
    }
  });

  test('a letter lost to a legacy encoding is refused, for under not it would let everyone in', () => {
    const bytes = Buffer.from(withPolicy('{ "not": { "role": "Gäste" } }'), 'latin1');
    for (const document of [bytes, bytes.toString('utf8')]) {
      expect(refusalOf(document)).toContain('line 3, column 29: a character is not UTF-8');
    }
  });

  test('a letter that only looks the same is refused, unless it is spelt out in escapes', () => {
    const decomposed = withPolicy('{ "not": { "role": "Gäste" } }').normalize('NFD');
    expect(refusalOf(decomposed)).toContain('line 3, column 29: a letter is not in its usual');
    const escaped = '{ "policies": { "Browse": { "role": "Ga\\u0308ste" } } }';
    expect(allowedBy(escaped, Principal.from({ role: 'Ga\u0308ste' }))).toEqual(['Browse']);
    expect(allowedBy(escaped, Principal.from({ role: 'Gäste' }))).toEqual([]);
  });

  test('whatever the damage, a syntax error is found exactly when JSON.parse finds one', () => {
    const edit = fc.tuple(
      fc.nat(sample.length),
      fc.nat(2),
      fc.constantFrom('', ...'{}[]",:\\ \n\t0-.eu/'),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
        let text = sample;
        for (const [at, cut, added] of edits)
          text = text.slice(0, at) + added + text.slice(at + cut);
        const outcomeOf = (run) => {
          try {
            return void run();
          } catch (error) {
            return error;
          }
        };
        const error = outcomeOf(() => new Authorizer().load(text));
        if (error) expect(error.message).toMatch(/line \d+, column \d+/);
        for (const { code, message } of takeReported()) {
          expect(`${code}: ${message}`).toMatch(/^suspect-policy: .*line \d+, column \d+/);
        }
        const isSyntax = /^The policy cannot be read/.test(error?.message);
        expect(isSyntax).toBe(!!outcomeOf(() => JSON.parse(text)));
      }),
      { seed: 7, numRuns: runs(3000) },
    );
  });
});

describe('limits', () => {
  const nest = (levels) => `${'{"allOf":['.repeat(levels - 1)}true${']}'.repeat(levels - 1)}`;

  test('a policy may nest 32 levels and no more', () => {
    expect(allowedBy(`{ "policies": { "Browse": ${nest(32)} } }`)).toEqual(['Browse']);
    expect(refusalOf(withPolicy(nest(33)))).toContain('nests more than 32 levels');
    expect(refusalOf('['.repeat(500_000))).toContain('nests more than 32 levels');
    const cycle = {};
    cycle.not = cycle;
    expect(refusalOf({ policies: { A: cycle } })).toContain('nests more than 32 levels');
  });

  test('a policy may take 1 MB and no more, counted in bytes', () => {
    const sized = (bytes, filler) => {
      const [start, end] = ['{"policies":{"Browse":{"claim":"c","in":[', '1]}}}'];
      const room = bytes - start.length - end.length;
      const size = Buffer.byteLength(filler);
      return start + filler.repeat(Math.floor(room / size)) + ' '.repeat(room % size) + end;
    };
    expect(allowedBy(sized(2 ** 20, '1,'), Principal.from({ c: 1 }))).toEqual(['Browse']);
    expect(refusalOf(sized(2 ** 20 + 1, '"日本",'))).toContain('limit of 1 MB');
  });

  test('an object that shares its parts cannot get round the limit', () => {
    let requirement = true;
    for (let level = 0; level < 30; level++) requirement = { allOf: [requirement, requirement] };
    expect(refusalOf({ policies: { A: requirement } })).toContain('limit of 1 MB');
  });
});
