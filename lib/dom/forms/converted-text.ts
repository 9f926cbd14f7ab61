import { readTimestamp } from '../../model/timestamp.js';
import { Conversion } from '../converters/conversion.js';
import { subjects, type Converter, type ConverterContext } from '../converters/converter.js';
import { toText } from '../writers/text.js';
import type { ControlSpec, ConvertedText } from './access.js';
import { holdsMachineText } from './control-kind.js';
import { followPartners } from './date-text.js';
import { asTypeOf, dayOf, formatTemporal, parseTemporal } from './dates.js';

/** A converter as a control uses it. A date goes back to the model in the form that the model had. */
export function convertedText({
  binding,
  locate,
  converter,
  argument,
}: ControlSpec): ConvertedText {
  const conversion = new Conversion(binding, forControl(converter!), argument);
  // The built-in converter edits a day, as a `date` input does.
  const day = conversion.subject === 'date' && {
    hasPartner: followPartners(binding, locate, 'day'),
  };
  return {
    conversion,
    noteShown: () => conversion.noteShown(),
    format: (value) =>
      conversion.format(day && isTimestamp(value) ? formatTemporal('date', value, day) : value),
    parse(text, current, sample) {
      const parsed = conversion.parse(text);
      if (!(parsed instanceof Date)) return parsed;
      if (day) return parseTemporal('date', dayOf(parsed), current, sample, day);
      if (typeof sample !== 'string') return parsed;
      return isTimestamp(sample) ? asTypeOf(sample, parsed) : dayOf(parsed);
    },
  };
}

function isTimestamp(value: unknown): boolean {
  return typeof value === 'string' && !!readTimestamp(value);
}

/**
 * The converter that a control uses in place of the one that it was given. A number or date input
 * holds machine text in every locale, which a built-in converter would misread as local text.
 */
export function forControl(converter: Converter): Converter {
  const subject = subjects.get(converter);
  if (!subject) return converter;
  const adapted: Converter = {
    format(value, context) {
      if (!holdsMachineText(context.element)) return converter.format(value, context);
      if (subject === 'date') return formatTemporal('date', value);
      const [, sign, digits = ''] =
        /^(-?)\D*([\d,]+(?:\.\d+)?)/.exec(
          toText(converter.format(value, inEnglishLocale(context))),
        ) ?? [];
      return digits && sign + digits.replaceAll(',', '');
    },
    parse(text, context) {
      if (subject === 'date' || !holdsMachineText(context.element))
        return converter.parse!(text, context);
      const plain =
        text &&
        Number(text).toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 });
      return converter.parse!(plain, inEnglishLocale(context));
    },
  };
  subjects.set(adapted, subject);
  return adapted;
}

/** Keeps the digits and the currency of a number converter's argument, and drops its locale. */
function inEnglishLocale({ element, argument = '' }: ConverterContext): ConverterContext {
  const words = argument.split(/[\s:]+/).filter((word) => /^(\d.*|[A-Z]{3})$/.test(word));
  return { element, locale: 'en-US', argument: words.join(' ') };
}
