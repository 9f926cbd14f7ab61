import { observable } from 'mobx';
import { describe, expect, test, vi } from 'vitest';
import { Principal } from 'weakbind/claims';
import {
  each,
  email,
  max,
  maxLength,
  min,
  minLength,
  must,
  mustAsync,
  nested,
  oneOf,
  onlyIf,
  pattern,
  required,
  requires,
  rules,
  warning,
} from 'weakbind/validation';
import { takeReported } from '../support/reported.js';
import { brief, checkValue } from './forms.js';

const codesOf = async (value, ...list) =>
  (await checkValue(value, ...list)).map(({ code }) => code).join();
const codesOfEach = (values, rule) => Promise.all(values.map((value) => codesOf(value, rule)));
const passes = async (values, rule) =>
  expect(await codesOfEach(values, rule)).toEqual(values.map(() => ''));
const fails = async (values, rule, code) =>
  expect(await codesOfEach(values, rule)).toEqual(values.map(() => code));

describe('built-in rules', () => {
  test('required refuses what is empty, and takes 0 and false as values', async () => {
    await fails(
      [null, undefined, '', ' \t\n\u00A0', [], new Set(), observable.set()],
      required(),
      'required',
    );
    await passes([0, false, 'a', [''], {}, { length: 0 }, new Date(0)], required());
  });

  test('the other checks pass a value that was not given', async () => {
    for (const rule of [
      minLength(2),
      maxLength(0),
      min(1),
      max(new Date(0)),
      email(),
      pattern(/x/),
      oneOf([1]),
    ]) {
      await passes([null, undefined, ''], rule);
    }
  });

  test('lengths count graphemes', async () => {
    await passes(['a', '😀', '👩‍👩‍👧‍👦', '🇬🇧', 'e\u0301'], maxLength(1));
    await fails(['ab', '😀😀', 'é'.repeat(100_000)], maxLength(1), 'maxLength');
    await fails(['👩‍👩‍👧‍👦', ' '], minLength(2), 'minLength');
    await passes(['éé', '😀😀😀'], minLength(2));
  });

  test('lengths count items, and an empty list is too short', async () => {
    await fails([[], new Set()], minLength(1), 'minLength');
    await fails([[1, 2], observable.map({ a: 1, b: 2 })], maxLength(1), 'maxLength');
  });

  test('min and max include their limits', async () => {
    await passes([0, 1, 2n], min(0));
    await fails([-0.1, -Infinity], min(0), 'min');
    await passes([5], max(5n));
    await fails([5.1], max(5), 'max');
  });

  test.each(['America/New_York', 'Pacific/Auckland'])(
    'an ISO day is a local day in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone);
      const day = new Date(2025, 5, 15);
      await passes([day, '2025-06-15'], min(day));
      await passes([day, '2025-06-15'], max(day));
      await fails(['2025-06-14', '2025-06-14T23:59'], min(day), 'min');
      await fails([new Date(2025, 5, 16), '2025-06-16'], max(day), 'max');
      vi.unstubAllEnvs();
    },
  );

  test('a limit can come from the model, and may be missing', async () => {
    const range = rules({ to: [min(({ model }) => model.from)] });
    expect(brief(await range.check({ from: 2, to: 1 }))).toEqual(['to:min']);
    expect(await range.check({ from: null, to: 1 })).toEqual([]);
  });

  test('a value of the wrong type is invalid, not passed', async () => {
    await fails([NaN, '7', true, new Date()], min(0), 'invalid');
    await fails(
      [new Date(NaN), '2025-02-30', '2025-13-01', '06/15/2025', 5],
      max(new Date()),
      'invalid',
    );
    for (const rule of [maxLength(9), email(), pattern(/1/), each([]), nested(rules({}))]) {
      await fails([1], rule, 'invalid');
    }
  });

  test('email takes the addresses that people have, and nothing shapeless', async () => {
    await passes(
      [
        'a+tag@example.com',
        "o'neil@example.ie",
        'a-b.c@mail.my-firm.co.uk',
        'zoë@bücher.de',
        '用户@例子.中国',
      ],
      email(),
    );
    await fails(
      [
        'a',
        'a@b',
        '@b.c',
        'a@',
        'a@b@c.d',
        'a b@c.d',
        'a..b@c.d',
        'a@b..c',
        'a@-b.c',
        'a@b.c.',
        'a@b.c\n',
        'a@b,c.d',
        'a'.repeat(10_000),
        `${'a'.repeat(250)}@b.cd`,
      ],
      email(),
      'email',
    );
  });

  test('email refuses characters that only look like those of an address', async () => {
    const lookAlikes = [
      'ａｎｎ@example.com',
      'ann@ｅxample.com',
      'ann１@example.com',
      'ﬁn@example.com',
      '𝐚nn@example.com',
      'ann①@example.com',
      'ann\u3164@example.com',
      'ann\uFE0F@example.com',
      'ｱﾝ@example.jp',
    ];
    await fails(lookAlikes, email(), 'email');
    await passes(['น้ำ@example.co.th', 'アン@例え.jp', 'jose\u0301@example.es'], email());
  });

  test('a global pattern gives the same answer each time', async () => {
    await passes(['ab', 'ab', 'ab'], pattern(/^ab$/g));
    await fails(['abc'], pattern(/^ab$/), 'pattern');
  });

  test('oneOf matches exactly', async () => {
    await passes([0, 'a'], oneOf([0, 'a']));
    await fails(
      ['0', false, 'A'],
      oneOf(() => [0, 'a']),
      'oneOf',
    );
  });

  test('must and mustAsync get empty values too', async () => {
    await fails(
      ['', null],
      must((value) => !!value),
      'must',
    );
    await fails(
      ['', null],
      mustAsync(async (value) => !!value),
      'must',
    );
  });
});

describe('rules together', () => {
  test("a field's rules stop at the first error, but not at a warning", async () => {
    const unreached = vi.fn();
    const issues = await checkValue(
      'a',
      warning(minLength(2), email()),
      pattern(/x/),
      must(unreached),
    );
    expect(issues.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
      'warning minLength',
      'warning email',
      'error pattern',
    ]);
    expect(unreached).not.toHaveBeenCalled();
  });

  test('onlyIf applies its rules while its condition holds', async () => {
    const rule = onlyIf(({ value }) => value !== 7, min(10), max(20));
    expect(await codesOfEach([7, 8, 15, 21], rule)).toEqual(['', 'min', '', 'max']);
  });

  test('issues inside objects and lists have full paths, and their own model', async () => {
    const line = rules({ name: [required()], to: [must((to, { model }) => to >= model.from)] });
    const order = rules({
      first: [nested(line)],
      second: [line],
      lines: [each(line)],
      grid: [each([each([must((cell, { model }) => cell < model.limit)])])],
    });
    const good = { name: 'a', from: 1, to: 1 };
    const issues = await order.check({
      first: { ...good, name: '' },
      second: null,
      lines: [good, null, { ...good, to: 0 }],
      grid: [[1], [1, 9]],
      limit: 5,
    });
    expect(issues.map(({ path }) => path)).toEqual([
      ['first', 'name'],
      ['lines', 2, 'to'],
      ['grid', 1, 1],
    ]);
  });

  test('rules can depend on claims', async () => {
    const pay = rules({
      bonus: [onlyIf(({ meets }) => !meets({ role: 'manager' }), max(500))],
      discount: [requires({ claim: 'country', in: ['United Kingdom'] })],
    });
    const model = { bonus: 900, discount: 0 };
    const claims = { role: 'manager', country: 'United Kingdom' };
    const denied = ['bonus:max', 'discount:requires'];
    expect(brief(await pay.check(model))).toEqual(denied);
    expect(await pay.check(model, { principal: Principal.from(claims) })).toEqual([]);
    expect(
      brief(await pay.check(model, { principal: Principal.from({ ...claims, exp: 1 }) })),
    ).toEqual(denied);
    await passes([null, ' ', [], false], requires({ role: 'manager' }));
  });

  test('a rule set can name itself for 64 levels, and a cycle is a clear error', async () => {
    const tree = rules({ name: [required()], children: [maxLength(9), each(() => tree)] });
    const grow = (levels) => ({
      name: levels > 1 ? 'a' : '',
      children: levels > 1 ? [grow(levels - 1)] : [],
    });
    expect((await tree.check(grow(64)))[0].path).toHaveLength(127);
    await expect(tree.check(grow(65))).rejects.toMatchObject({ code: 'nesting-too-deep' });

    const cycle = { name: 'a', children: [] };
    cycle.children.push(cycle, cycle);
    await expect(tree.check(cycle)).rejects.toThrow(
      'more than 64 levels deep, at children.0.children.0',
    );
  });
});

describe('messages', () => {
  const messageOf = async (value, rule, options?) =>
    (await rules({ value: [rule] }).check({ value, other: 'x' }, options))[0].message;

  test('the defaults name the limit and what it counts', async () => {
    expect(await messageOf('a', minLength(2))).toBe('Must have at least 2 characters');
    expect(await messageOf([1, 2], maxLength(1))).toBe('Must have at most 1 item');
    expect(await messageOf(1, min(2))).toBe('Must be at least 2');
    expect(await messageOf(new Date(), max(new Date(0)))).toBe(
      `Must not be after ${new Date(0).toLocaleDateString()}`,
    );
  });

  test("a rule's own message wins over a translation, which wins over the default", async () => {
    const messages = { min: ({ limit }) => `Mindestens ${limit}` };
    expect(await messageOf(1, min(2), { messages })).toBe('Mindestens 2');
    expect(await messageOf(1, min(2, 'More'), { messages })).toBe('More');
    expect(await messageOf(1, max(0), { messages })).toBe('Must be at most 0');
    expect(
      await messageOf(
        1,
        must(
          () => false,
          ({ value, model }) => `${value}${model.other}`,
        ),
      ),
    ).toBe('1x');
  });

  test('a message that fails is reported, and the default shows', async () => {
    expect(
      await messageOf(
        '',
        required(() => undefined),
      ),
    ).toBe('Required');
    expect(takeReported()).toMatchObject([{ code: 'invalid-rule' }]);
  });
});

describe('mistakes', () => {
  test.each([
    [() => rules(), 'fields must be an object'],
    [() => rules({ name: required() }), 'rules.name must be a list of rules'],
    [
      () => rules({ name: [required] }),
      'rules.name[0] must be a rule or a Standard Schema, but got a function. Call it',
    ],
    [() => minLength(-1), 'The limit of minLength must be a whole number'],
    [() => min('5'), 'The limit of min must be a number or a Date'],
    [() => max(new Date(NaN)), 'The limit of max must be a number or a Date'],
    [() => pattern('^a'), 'must be a regular expression'],
    [() => oneOf('ab'), 'The values of oneOf must be a list'],
    [() => required({ message: 'x' }), 'The message of required must be text'],
    [() => must(true), 'The test of must must be a function'],
    [() => nested({ name: [] }), 'The rule set of nested must be'],
    [() => requires({ roles: [] }), 'requirement.roles is an unknown key'],
  ])('a wrong definition is refused at once: $1', (define, message) => {
    expect(define).toThrow(message);
  });

  test('a promise from must or onlyIf is not taken for true', async () => {
    await fails(
      [1],
      must(async () => false),
      'failed',
    );
    await fails(
      [1],
      onlyIf(async () => false),
      'failed',
    );
    expect(takeReported().map(({ message }) => /use mustAsync/.test(message))).toEqual([
      true,
      true,
    ]);
  });

  test('check refuses a payload in place of a principal', async () => {
    await expect(rules({}).check({}, { principal: { role: 'admin' } })).rejects.toThrow(
      'must be a Principal',
    );
  });
});
