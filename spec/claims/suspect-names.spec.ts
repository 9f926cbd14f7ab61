import { describe, expect, test } from 'vitest';
import { Authorizer, Principal } from 'weakbind/claims';
import { requires } from 'weakbind/validation';
import { takeReported } from '../support/reported.js';
import { errorOf } from './samples.js';

const fileWith = (requirement) => `{ "policies": {\n  "Act": ${JSON.stringify(requirement)}\n} }`;
const misread = (text) => new TextDecoder('windows-1252').decode(Buffer.from(text));

function reportsOf(document, authorizer = new Authorizer()) {
  authorizer.load(document);
  return takeReported().map(({ code, message }) => `${code}: ${message}`);
}

describe('a name that looks damaged', () => {
  test.each([
    ['banned ', 'starts or ends with a space'],
    [' banned', 'starts or ends with a space'],
    ['day\u00a0pass', '"day\\u00a0pass" has a space that is not'],
    ['day  pass', 'not one ordinary space'],
    ['ban\u200bned', '"ban\\u200bned" has an invisible character'],
    ['ban\u200cned', 'invisible'],
    ['ban\u00adned', 'invisible'],
    ['\u200fאורח', 'invisible'],
    ['CORP\temps', '"CORP\\temps" has a control character. If that was meant as a backslash'],
    [misread('Gäste'), 'wrong encoding'],
    [misread('Гости'), 'wrong encoding'],
    [misread('日本'), 'wrong encoding'],
    ['b\u0430nned', 'mixes Latin letters'],
    ['G?ste', 'a letter lost'],
    ['read–only', 'typographic'],
    ['ｂａｎｎｅｄ', 'full-width'],
    ["'banned'", 'quotes of its own'],
    ['R&amp;D', 'HTML'],
    ['15/06/2025', 'a date as spreadsheets'],
    ['15 Jun 2025', 'a date as spreadsheets'],
  ])('%j is reported with its position, and keeps its meaning', (role, problem) => {
    const authorizer = new Authorizer();
    const reports = reportsOf(fileWith({ not: { role } }), authorizer);
    expect(reports).toEqual([expect.stringContaining(problem)]);
    expect(reports[0]).toMatch(/^suspect-policy: policies\.Act\.not\.role \(line 2, column 18\): /);

    authorizer.principal = Principal.from({ role });
    expect(authorizer.can('Act')).toBe(false);
    authorizer.principal = Principal.from({ role: 'banned' });
    expect(authorizer.can('Act')).toBe(true);
  });

  test.each([
    [{ scope: 'a\tb' }, 'policies.Act.scope'],
    [{ claim: 'tier ' }, 'policies.Act.claim'],
    [{ claim: { path: ['a', 'b '] } }, 'policies.Act.claim.path[1]'],
    [{ anyOf: [true, { claim: 'a', in: [1, 'b '] }] }, 'policies.Act.anyOf[1].in[1]'],
  ])('is found in %j', (requirement, path) => {
    expect(reportsOf(fileWith(requirement))).toEqual([expect.stringContaining(`${path} (line 2`)]);
  });

  test("is found in an operation, where it would leave the constructor's requirement in force", () => {
    expect(reportsOf('{ "policies": { "Delete ": { "not": true } } }')).toEqual([
      expect.stringContaining('policies["Delete "] (line 1, column 17)'),
    ]);
  });

  test.each(['Ga\u0308ste', 'G\ufffdste'])('%j is found in a parsed file', (role) => {
    expect(reportsOf({ policies: { Act: { role } } })).toEqual([
      expect.stringContaining('policies.Act.role: '),
    ]);
  });

  test('is found in code', () => {
    new Authorizer({ Act: { not: { role: 'banned ' } } });
    for (let times = 0; times < 2; times++) requires({ role: 'editor ' });
    expect(takeReported().map(({ message }) => message.split(':')[0])).toEqual([
      'policies.Act.not.role',
      'requirement.role',
    ]);
  });

  test('is reported once, however often it stands in the file or is loaded', () => {
    const authorizer = new Authorizer();
    const file = fileWith({ anyOf: Array(5).fill({ role: 'a ' }) });
    expect(reportsOf(file, authorizer)).toEqual([
      expect.stringMatching(/anyOf\[0\].* and .*anyOf\[2\].* and 2 more: /),
    ]);
    expect(reportsOf(file, authorizer)).toEqual([]);
    expect(reportsOf(fileWith({ role: 'b ' }), authorizer)).toHaveLength(1);
  });

  test('is not reported from a file that is refused', () => {
    const file = fileWith({ anyOf: [{ role: 'a ' }, false] });
    expect(errorOf(() => new Authorizer().load(file)).code).toBe('invalid-policy');
    expect(takeReported()).toEqual([]);
  });

  test('is only counted after the first fifty', () => {
    const names = Array.from({ length: 80 }, (_, index) => `${index} `);
    const reports = reportsOf(fileWith({ claim: 'c', in: names }));
    expect(reports).toHaveLength(51);
    expect(reports.at(-1)).toContain('30 more suspect names');
  });
});

describe('a name under not that a token spells almost alike', () => {
  function answerAndReports(requirement, payload) {
    const authorizer = new Authorizer();
    expect(reportsOf(fileWith(requirement), authorizer)).toEqual([]);
    for (let times = 0; times < 2; times++) {
      authorizer.principal = Principal.from(payload);
      authorizer.can('Act');
    }
    return [authorizer.can('Act'), ...takeReported().map(({ message }) => message)];
  }

  test.each([
    [{ role: 'Banned' }, { role: 'banned' }, '"Banned" does not match the token\'s "banned"'],
    [{ role: 'banned.' }, { role: 'banned' }, 'not.role (line 2, column 18)'],
    [{ role: 'Gaste' }, { role: 'Gäste' }, '"Gäste"'],
    [{ scope: 'read_only' }, { scope: 'a read-only' }, '"read-only"'],
    [{ claim: 'level', in: ['1'] }, { level: 1 }, '"1" does not match the token\'s 1'],
    [{ claim: 'blocked', in: [true] }, { blocked: 'true' }, 'token\'s "true"'],
    [{ claim: 'isBlocked' }, { is_blocked: true }, '{"path":["is_blocked"]}'],
    [{ claim: 'app.blocked' }, { app: { blocked: true } }, '{"path":["app","blocked"]}'],
  ])('%j against %j keeps its meaning, and is reported once', (not, payload, text) => {
    expect(answerAndReports({ not }, payload)).toEqual([true, expect.stringContaining(text)]);
  });

  test.each([
    [{ role: 'banned' }, { role: 'unbanned' }],
    [{ claim: 'level', in: [25] }, { level: [2.5, -25] }],
    [{ claim: 'blocked' }, { blocked: false }],
    [{ claim: 'blocked' }, { blocked: null }],
  ])('%j against %j is no near miss', (not, payload) => {
    expect(answerAndReports({ not }, payload)).toEqual([true]);
  });

  test('without not, a near miss only denies', () => {
    expect(answerAndReports({ role: 'Admin' }, { role: 'admin' })).toEqual([false]);
  });
});

test('sound names are not reported', () => {
  const names = [
    ...['Domain Users', 'CORP\\temps', 'Geschäftsführer', 'SÃO PAULO', "O'Neill", 'Île-de-France'],
    ...['IT-отдел', 'Ελλάδα', '営業1課', 'می\u200cخواهم', '👩\u200d💻', '❤\ufe0f', ''],
  ];
  expect(reportsOf(fileWith({ not: { claim: 'c', in: names } }))).toEqual([]);
});

test('what some real names have is reported only under not', () => {
  expect(reportsOf(fileWith({ claim: 'c', in: ['Côte d’Ivoire', '営業１課', 'Why?'] }))).toEqual(
    [],
  );
});
