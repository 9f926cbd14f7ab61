import { refuse } from '../../support/arguments.js';
import type { Notation } from './intl-converter.js';
import { plainText } from './plain-text.js';

/** No groups, groups of three, or Indian groups of two before the last. One separator throughout. */
const GROUPS = /^(?:\d*|(?!0)\d{1,3}(\D)(?:\d{3}\1)*\d{3}|(?!0)\d\d?(\D)(?:\d\d\2)+\d{3})$/;

/** Numbers, amounts or percentages. `fewest` and `most` are the argument's fraction digits. */
export function numberNotation(
  style: 'decimal' | 'currency' | 'percent',
  locale: string | undefined,
  [fewest, most = fewest, currency]: (string | undefined)[],
): Notation<number> | undefined {
  if (Number(fewest) > Number(most)) return undefined;

  const formatter = (options?: Intl.NumberFormatOptions, tag = locale): Intl.NumberFormat =>
    new Intl.NumberFormat(tag, { style, currency, signDisplay: 'negative', ...options });
  const part = (type: RegExp, from = exact, value = 1234567.5): string =>
    plainText(from.formatToParts(value).find((part) => type.test(part.type))?.value ?? '');

  const rounded = formatter(
    most ? { minimumFractionDigits: +fewest!, maximumFractionDigits: +most } : {},
  );
  const exact = formatter({ maximumSignificantDigits: 21 });
  const shift = style === 'percent' ? 2 : 0;
  const places = rounded.resolvedOptions().maximumFractionDigits! + shift;
  const decimal = part(/decimal/, exact, 0.005);
  const group = part(/group/);
  const [point, otherMark] = /[.٫]/.test(decimal) ? '.,' : ',.';
  // Without decimals after it, a mark that is foreign here may be meant as the point: 1.500 in
  // French, 1'500 in Spanish. Where Intl writes ٫ people with Latin keyboards group with commas.
  const doubtful = group === '.' ? "'" : group !== otherMark && decimal !== '٫' && otherMark;
  // Few locales put the minus last. Elsewhere, as in ¥500-, a last dash may only close the amount.
  const signed = /1\D*-/.test(plainText(exact.format(-1)))
    ? /^([+-]?0|0-|\(0\))$/
    : /^([+-]?0|\(0\))$/;
  // The dash of 12,- stands for no cents, and is no minus.
  const digitRun = new RegExp(
    `(?=[.,]?\\d)((?:\\d|[ '${otherMark}](?=\\d))*)(?:[${point}](?:(\\d+)|[\\s-]*))?`,
  );
  // Longest first, so that US$ goes before $. International English has US$ where en-US has $.
  const units = [
    ...(['code', 'name', 'narrowSymbol'] as const).map((currencyDisplay) =>
      formatter({ currencyDisplay, maximumSignificantDigits: 21 }),
    ),
    formatter({}, 'en-001'),
    exact,
  ]
    .flatMap((from) => [1, 5].map((value) => part(/currency|percent/, from, value)))
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);

  return {
    example: shift ? 0.125 : 12345.5,

    write(value, editable) {
      if (typeof value !== 'number') refuse('invalid-binding', 'The value', 'a number', value);
      const needsMore = editable && !most && +value.toFixed(places) !== value;
      return (needsMore ? exact : rounded).format(value);
    },

    read(text) {
      // A point may be neither . nor , as in Cape Verde's 12$50.
      const pointed = text.replace(/٫|(?<=\d)\$(?=\d)/, (mark) =>
        mark === '٫' || mark === decimal ? point! : mark,
      );
      // A unit leaves a mark behind, or 12€50 would become 1250.
      const marked = units
        .reduce((rest, unit) => rest.replaceAll(unit, '¤'), pointed)
        .replace(/¤\.(?!\d)/, '¤');
      const stray = /[^\d\s.,'()+¤-]{1,20}/u.exec(marked);
      if (stray) {
        return `"${stray[0]}" does not fit this ${currency ? `amount in ${currency}` : 'number'}`;
      }

      const [body = '', whole = '', fraction = ''] = digitRun.exec(marked) ?? [];
      const signs = marked.replace(body, '0').replace(/[\s¤]/g, '');
      const isUnclear =
        !GROUPS.test(whole) ||
        /[.,]/.test(signs) ||
        (doubtful && whole.includes(doubtful) && !fraction) ||
        // On a price tag, -,50 is fifty cents.
        (currency && /-[.,]\d/.test(text)) ||
        // The dot of Rs.500 may end the abbreviation.
        (!whole && /\p{L}\./u.test(text));
      if (isUnclear) return `The separators are unclear: use "${point}" only before decimals`;
      if (!body || !signed.test(signs)) return 'This is not a number';
      if (most && /[1-9]/.test(fraction.slice(+most))) return `Use at most ${most} decimal places`;

      // Moving the point in the text is exact, where dividing by 100 is not.
      const digits = `${whole.replace(/\D/g, '')}.${fraction}`;
      const value = +`${digits}e-${shift}`;
      if (significant(digits) !== significant(value.toExponential())) return 'Use fewer digits';
      return /[(-]/.test(signs) ? 0 - value : value;
    },
  };
}

function significant(digits: string): string | undefined {
  return /[^0](.*[^0])?/.exec(digits.replace(/\.|e.*/g, ''))?.[0];
}
