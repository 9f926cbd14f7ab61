import type { Conversion } from '../converters/conversion.js';
import { readTimestamp } from '../../model/timestamp.js';
import type { Binding } from '../engine/binding.js';
import { followPartners } from './date-partners.js';
import { asTypeOf, dayOf, formatTemporal, parseTemporal } from './dates.js';
import type { PropertyRef } from '../../model/property-ref.js';

/** A converter as a control uses it. A date goes back to the model in the form that the model had. */
export interface ConvertedText {
  format(value: unknown): unknown;
  parse(text: string, current: unknown, sample: unknown): unknown;
  /** Says that what `format` gave last is now in the control. */
  noteShown(): void;
}

export function convertedText(
  binding: Binding,
  locate: () => PropertyRef,
  conversion: Conversion,
): ConvertedText {
  // The built-in converter edits a day, as a `date` input does.
  const day = conversion.subject === 'date' && {
    hasPartner: followPartners(binding, locate, 'day'),
  };
  return {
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
