import { plainText } from './plain-text.js';

/** Signs that people type for a currency, and that `Intl` does not list. As plain text. */
const CUSTOMARY_SIGNS: Readonly<Record<string, string[]>> = {
  CHF: ['FR.', 'SFR.'],
  CNY: ['元', 'RMB'],
  EGP: ['LE', 'جنيه'],
  ILS: ['NIS', 'ש"ח', 'ש״ח'],
  INR: ['RS.', 'रु.'],
  KRW: ['원'],
  RUB: ['РУБ.', 'Р.'],
  THB: ['บาท'],
  TRY: ['TL'],
  TWD: ['元'],
  UAH: ['ГРН.'],
  VND: ['Đ'],
};

/** How one locale writes one kind of number. Every sign is plain text. */
export interface NumberSymbols {
  language: string;
  /** The decimal sign as `Intl` writes it, which may be `٫`, or the `$` of Cape Verde's 12$50. */
  decimal: string;
  /** That sign on a Latin keyboard. */
  decimalMark: '.' | ',';
  group: string;
  /** Whether the locale puts the minus last. Few do. */
  hasMinusLast: boolean;
  /** The signs and names of the currency, or the percent signs. Longest first: US$ before $. */
  units: string[];
  /** How many decimals the currency has. */
  currencyDigits: number | undefined;
}

/** Learns the symbols from `Intl`. */
export function learnSymbols(
  locale: string | undefined,
  { style, currency }: Intl.NumberFormatOptions,
): NumberSymbols {
  const formatter = (options?: Intl.NumberFormatOptions, tag = locale): Intl.NumberFormat =>
    new Intl.NumberFormat(tag, { style, currency, maximumSignificantDigits: 21, ...options });
  const part = (type: RegExp, from: Intl.NumberFormat, value: number): string =>
    plainText(from.formatToParts(value).find((part) => type.test(part.type))?.value ?? '');

  const exact = formatter();
  const decimal = part(/decimal/, exact, 0.005);
  const displays = ['code', 'name', 'narrowSymbol'] as const;
  // International English has US$ where en-US has $. A name has up to three plural forms.
  const units = [
    exact,
    formatter({}, 'en-001'),
    ...displays.map((currencyDisplay) => formatter({ currencyDisplay })),
  ]
    .flatMap((from) => [1, 2, 5].map((value) => part(/currency|percent/, from, value)))
    .concat((CUSTOMARY_SIGNS[currency ?? ''] ?? []).map(plainText))
    .flatMap((unit) => [unit, unit.replace(/\.$/, '')]);

  return {
    language: exact.resolvedOptions().locale.split('-')[0]!,
    decimal,
    decimalMark: /[.٫]/.test(decimal) ? '.' : ',',
    group: part(/group/, exact, 1234567.5),
    hasMinusLast: /1\D*-/.test(plainText(exact.format(-1))),
    units: [...new Set(units)].filter(Boolean).sort((a, b) => b.length - a.length),
    currencyDigits: currency
      ? formatter({ maximumSignificantDigits: undefined }).resolvedOptions().maximumFractionDigits
      : undefined,
  };
}
