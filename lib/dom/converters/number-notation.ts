import { refuse } from '../../support/arguments.js';
import type { Notation } from './intl-converter.js';
import { learnSymbols } from './number-symbols.js';
import { plainText } from './plain-text.js';
import { readNumber, type NumberField } from './read-number.js';

/** Numbers, amounts or percentages. `fewest` and `most` are the argument's fraction digits. */
export function numberNotation(
  style: 'decimal' | 'currency' | 'percent',
  locale: string | undefined,
  [fewest, most = fewest, currency]: (string | undefined)[],
): Notation<number> | undefined {
  if (Number(fewest) > Number(most)) return undefined;

  const field: NumberField = {
    ...learnSymbols(locale, { style, currency }),
    isPercent: style === 'percent',
    currency,
    limit: most ? Number(most) : undefined,
  };
  const formatter = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(locale, { style, currency, signDisplay: 'negative', ...options });

  const fourDecimals = formatter({ minimumFractionDigits: 4 });
  /** The usual form, then those for a value whose usual form would be refused. */
  const formsWith = (digits: Intl.NumberFormatOptions): Intl.NumberFormat[] => [
    formatter(digits),
    formatter({ ...digits, useGrouping: false }),
    fourDecimals,
    formatter({ ...digits, useGrouping: false, numberingSystem: 'latn' }),
  ];
  const rounded = formsWith(
    most ? { minimumFractionDigits: Number(fewest), maximumFractionDigits: Number(most) } : {},
  );
  const exact = formsWith({ maximumSignificantDigits: 21 });
  const usual = rounded[0]!;
  const places = usual.resolvedOptions().maximumFractionDigits! + (field.isPercent ? 2 : 0);

  function writeEditable(value: number): string {
    const needsMore = !most && Number(value.toFixed(places)) !== value;
    for (const form of needsMore ? exact : rounded) {
      const text = form.format(value);
      const read = readNumber(plainText(text), field);
      if (most ? typeof read === 'number' : read === value) return text;
    }
    return usual.format(value);
  }

  return {
    noun: currency ? `amount in ${currency}` : 'number',
    example: field.isPercent ? 0.125 : 12345.5,

    write(value, editable) {
      if (typeof value !== 'number') refuse('invalid-binding', 'The value', 'a number', value);
      if (!editable) return usual.format(value);
      return writeEditable(style === 'decimal' || most ? value : withoutNoise(value, places + 2));
    },

    read: (text) => readNumber(text, field),
  };
}

/** Drops what binary arithmetic adds far behind the last decimal: 1.1 * 3 is 3.3000000000000003. */
function withoutNoise(value: number, places: number): number {
  const clean = Number(value.toFixed(places));
  const tolerance = Math.min(1e-9 + Math.abs(value) * 1e-15, 1e-7);
  // A sum of amounts has no bits below 2^-60. A tiny value that does have some is meant that way.
  const mayBeSum = Number.isInteger(value * 2 ** 60);
  return mayBeSum && Math.abs(value - clean) < tolerance ? clean : value;
}
