import { observable, runInAction, type ObservableMap } from 'mobx';
import type { PropertyRef } from '../../model/property-ref.js';
import { readTimestamp } from '../../model/timestamp.js';
import { isObject } from '../../support/arguments.js';
import { Conversion } from '../converters/conversion.js';
import { subjects, type Converter, type ConverterContext } from '../converters/converter.js';
import type { Binding } from '../engine/binding.js';
import { holdsMachineText } from '../engine/control-kind.js';
import { toText } from '../writers/text.js';
import type { ControlSpec, ConvertedText, TextFormat } from './access.js';
import { asTypeOf, dayOf, formatTemporal, parseTemporal, type TemporalContext } from './dates.js';

/** What an input edits of a moment. */
export type DatePart = 'day' | 'time';

/** For each object, how many inputs edit each part of each of its fields. Only text and numbers. */
const countsByHolder = new WeakMap<object, ObservableMap<string, number>>();

/**
 * Counts an input among those of its field. Returns an observable test of whether another input edits
 * the other part, as where a `date` and a `time` input share one `Date`.
 */
function followPartners(
  binding: Binding,
  locate: () => PropertyRef,
  part: DatePart,
): () => boolean {
  let uncount: (() => void) | undefined;
  const countIn = (property: PropertyRef | undefined): void =>
    runInAction(() => {
      uncount?.();
      uncount = property && count(property, part);
    });
  binding.watch(locate, countIn);
  binding.onClose(() => countIn(undefined));
  return () => {
    const { holder, key } = locate();
    return !!countsOf(holder)?.has(`${part === 'day' ? 'time' : 'day'} ${String(key)}`);
  };
}

function count({ holder, key }: PropertyRef, part: DatePart): () => void {
  const counts = countsOf(holder);
  const name = `${part} ${String(key)}`;
  const add = (change: number): void => {
    const total = (counts?.get(name) ?? 0) + change;
    if (total) counts?.set(name, total);
    else counts?.delete(name);
  };
  add(1);
  return () => add(-1);
}

function countsOf(holder: unknown): ObservableMap<string, number> | undefined {
  if (!isObject(holder)) return undefined;
  if (!countsByHolder.has(holder)) countsByHolder.set(holder, observable.map());
  return countsByHolder.get(holder);
}

/** The text of a `date`, `time` or `datetime-local` input. */
export function dateText({ binding, locate }: ControlSpec): TextFormat {
  const input = binding.node as HTMLInputElement;
  const hasPartner = followPartners(binding, locate, input.type === 'date' ? 'day' : 'time');
  const context = (): TemporalContext => ({ step: input.step, hasPartner });
  return {
    format: (value) => formatTemporal(input.type, value, context()),
    parse: (text, current, sample) => parseTemporal(input.type, text, current, sample, context()),
  };
}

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
