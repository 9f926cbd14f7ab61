// Work is counted, never timed.
import fc from 'fast-check';
import { computed, observable } from 'mobx';
import { expect, test, vi } from 'vitest';
import { Draft } from 'weakbind';
import { each, maxLength, minLength, required, rules, Validation } from 'weakbind/validation';
import { UnreadableText } from '../../../lib/model/unreadable-text.js';
import { checkValue, formOf, record } from '../forms.js';

/** How often MobX reads a computed during some keystrokes, in a form that shows every field. */
function workOf({ validation, fields }, type) {
  for (const [holder, key] of fields)
    record(() => validation.field(validation.pathOf(holder, key)));
  record(() => validation.isValid);
  validation.touch();
  const reads = vi.spyOn(Object.getPrototypeOf(computed(() => 0)), 'get');
  const [holder, key] = fields[3];
  type(holder, key);
  const count = reads.mock.calls.length;
  reads.mockRestore();
  return count;
}

const fieldRules = [required(), maxLength(3)];
const rowsOf = (length) => ({ rows: Array.from({ length }, () => ({ name: '' })) });
const rowRules = rules({
  rows: [minLength(1), each(rules({ name: fieldRules })), maxLength(9999)],
});

const forms = {
  fields(length) {
    const keys = Array.from({ length }, (_, index) => `field${index}`);
    const { value } = new Draft(Object.fromEntries(keys.map((key) => [key, ''])));
    const ruleSet = rules(Object.fromEntries(keys.map((key) => [key, fieldRules])));
    const validation = new Validation(value, ruleSet);
    return { validation, fields: keys.map((key) => [value, key]) };
  },
  rows(length) {
    const { model, validation, edit } = formOf(rowsOf(length), rowRules);
    return { validation, edit, fields: edit(() => model.rows.map((row) => [row, 'name'])) };
  },
  'rows of a deep draft'(length) {
    const { value } = new Draft(observable(rowsOf(length)), { deep: true });
    return {
      validation: new Validation(value, rowRules),
      fields: value.rows.map((row) => [row, 'name']),
    };
  },
};

test.each(Object.keys(forms))('keystrokes cost about the same at ten times the %s', (kind) => {
  const [small, large] = [30, 300].map((length) => {
    const form = forms[kind](length);
    const { edit = (change) => change() } = form;
    return workOf(form, (holder, key) => {
      for (const text of ['a', 'ab', 'abcd', '']) edit(() => (holder[key] = text));
      const control = new UnreadableText();
      for (const message of ['No', 'Still no']) control.mark(holder, key, { message });
      control.clear();
    });
  });
  expect(small).toBeGreaterThan(0);
  expect(large / small).toBeLessThan(1.3);
});

test('maxLength segments no more of a long text than of a short one', async () => {
  const segment = vi.spyOn(Intl.Segmenter.prototype, 'segment');
  const segmented = async (lines) => {
    segment.mockClear();
    expect(await checkValue('Grüße\r\n'.repeat(lines), maxLength(500))).toHaveLength(1);
    return segment.mock.calls.reduce((sum, [text]) => sum + text.length, 0);
  };
  const short = await segmented(200);
  expect([short > 500, await segmented(200_000)]).toEqual([true, short]);
});

test('graphemes are counted exactly, wherever a long text is cut', () => {
  const parts = [
    'a',
    '\r\n',
    '\r',
    '\n',
    'e\u0301',
    '👩‍👩‍👧',
    '🇩🇪',
    '🇩',
    '각',
    'क्षि',
    '\u0301'.repeat(300),
    'x'.repeat(250),
  ];
  const texts = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 12, size: 'max' });
  const property = fc.property(texts, (pieces) => {
    const value = pieces.join('');
    const { length } = [...new Intl.Segmenter().segment(value)];
    const { validate } = rules({ value: [minLength(length), maxLength(length)] })['~standard'];
    expect(validate({ value }).issues).toBeUndefined();
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
