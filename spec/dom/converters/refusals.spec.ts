import { observable } from 'mobx';
import { describe, expect, it } from 'vitest';
import { WeakbindError } from 'weakbind';
import { bind, bindValue, ConversionError, converters } from 'weakbind/dom';
import { rules, Validation } from 'weakbind/validation';
import { toRefusal } from '../../../lib/dom/forms/refusal.js';
import { at, refusal } from './context.js';

function thrownBy(name, text, context) {
  try {
    return converters[name].parse(text, context);
  } catch (error) {
    return error;
  }
}

describe('a refusal', () => {
  it.each([
    ['currency', 'sv-SE', 'SEK', '100 kronor', '"kronor" does not fit this amount in SEK'],
    ['currency', 'ru-RU', 'EUR', '5 рублей', '"рублей" does not fit this amount in EUR'],
    ['date', 'en-US', undefined, '6/15/2025 12:00 AM', 'Leave out the time'],
    ['number', 'de-DE', undefined, '1.234,56-', 'Put the minus sign first'],
    ['number', 'en-IN', undefined, '100,00,000', 'A group of digits is too long or too short'],
    ['currency', 'en-US', 'USD', '-$1.500', 'The separator is unclear: write -1.5 or -1500'],
    ['percent', 'de-DE', undefined, '3.125', 'The separator is unclear: write 3,125 or 3125'],
  ])('by %s under %s, given %s, of %j says: %s', (name, locale, argument, text, cause) => {
    expect(thrownBy(name, text, at(locale, argument)).message).toContain(cause);
  });

  it('has a reason, and details that quote the text as it was typed', () => {
    const error = thrownBy('number', '5 Äpfel', at('de-DE'));
    expect(error).toBeInstanceOf(WeakbindError);
    expect(error.code).toBe('conversion-failed');
    expect(toRefusal(error)).toEqual({
      code: 'unexpectedText',
      details: { found: 'Äpfel', text: '5 Äpfel', example: '12.345,5' },
      message: error.message,
    });
  });

  it.each([
    ['currency', 'ja-JP', 'JPY', '1.000', 1, 1000],
    ['currency', 'ja-JP', 'JPY', '1.234', 1.234, 1234],
    ['currency', 'ar-TN', 'TND', '1.500', 1.5, 1500],
    ['number', 'en-ZA', undefined, '1,234', 1.234, 1234],
  ])(
    'by %s under %s, given %s, of %j offers two texts that are read',
    (name, locale, argument, text, ...values) => {
      const context = at(locale, argument);
      const { asDecimal, asThousands } = thrownBy(name, text, context).details;
      expect([asDecimal, asThousands].map((one) => converters[name].parse(one, context))).toEqual(
        values,
      );
    },
  );

  it("of a user's converter has a code only if it gives one", () => {
    expect(toRefusal(new ConversionError('duration', 'Too long', { limit: 9 }))).toEqual({
      code: 'duration',
      details: { limit: 9 },
      message: 'Too long',
    });
    expect(toRefusal(Object.assign(new Error('No'), { code: 'E1' }))).toEqual({ message: 'No' });
    expect(toRefusal('No')).toEqual({ message: 'No' });
    expect(refusal(() => new ConversionError('Too long'))).toContain('Give the reason, then');
  });
});

it('a control that hides the noise of a sum leaves the model alone', () => {
  const order = observable({ total: 1.1 * 3 });
  const input = document.body.appendChild(document.createElement('input'));
  const binding = bindValue(input, order, 'total', {
    converter: converters.currency,
    argument: 'USD en-US',
  });
  input.focus();
  input.blur();
  expect([input.value, order.total]).toEqual(['$3.30', 1.1 * 3]);
  binding.dispose();
  input.remove();
});

it.each([
  ['currency:EUR', '1,500', '1,5 oder 1500?'],
  ['date', '31.2.2025', 'Bitte so: 31.12.2025'],
  ['duration', 'lang', 'lang ist keine Dauer'],
  ['plain', 'x', 'Eigener Text'],
])('a German form words the refusal by %s of %j as %j', async (converter, text, message) => {
  const model = observable({ field: null });
  const validation = new Validation(model, rules({}), {
    messages: {
      unclearThousands: ({ asDecimal, asThousands }) => `${asDecimal} oder ${asThousands}?`,
      duration: ({ text }) => `${text} ist keine Dauer`,
      conversion: ({ example }) => `Bitte so: ${example}`,
    },
  });
  const refusing = (errorFor) => ({
    format: () => '',
    parse(text) {
      throw errorFor(text);
    },
  });
  const duration = refusing((text) => new ConversionError('duration', 'No duration', { text }));
  const plain = refusing(() => new Error('Eigener Text'));
  document.body.innerHTML = `<form lang="de-DE" data-bind="validate: validation">
    <input data-bind="value: model.field | ${converter}"><p data-bind="error: model.field"></p>
  </form>`;
  const [form, input, error] = document.querySelectorAll('form, input, p');
  const binding = bind(form, { model, validation }, { converters: { duration, plain } });

  input.focus();
  input.value = text;
  input.dispatchEvent(new Event('input', { bubbles: true }));
  input.blur();
  await new Promise((resolve) => setTimeout(resolve));
  expect([error.textContent, input.validationMessage]).toEqual([message, message]);
  binding.dispose();
  form.remove();
});
