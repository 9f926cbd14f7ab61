// The text of `date`, `time` and `datetime-local` inputs, to and from a model's value. The model keeps
// its type, and whatever the input does not edit: the zone, the day, the time, the seconds.
import { dayAtMidnight, readTimestamp } from '../../model/timestamp.js';
import { ConversionError } from '../converters/converter.js';

/** What is known of an input besides its type. */
export interface TemporalContext {
  /** The input's `step`. With whole minutes it shows no seconds, and the browser would refuse any. */
  readonly step?: string;
  /** Whether another input edits the rest of the same field: the time of a day, or the day of a time. */
  readonly hasPartner?: () => boolean;
}

const leadingDay = /^\d{4,}-\d\d-\d\d/;
/** The offset is that of PostgreSQL's `timetz`. */
const timeText =
  /^(?<clock>\d\d:\d\d)(?<seconds>:\d\d)?(?<decimals>[.,]\d+)?(?<offset>Z|[+-][\d:]+)?$/;

const pad = (value: number, length = 2): string => `${value}`.padStart(length, '0');

export function isDayText(text: string): boolean {
  return leadingDay.exec(text)?.[0] === text;
}

/** A date's local day, as `2025-06-15`. `toISOString` would give the day in Greenwich. */
export function dayOf(date: Date): string {
  return `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
}

/** The text of an input for a model's value. */
export function formatTemporal(
  type: string,
  value: unknown,
  context: TemporalContext = {},
): string {
  const date = momentOf(value);
  if (type === 'date') {
    if (date && !isCalendarDay(value, context)) return dayOf(date);
    return (typeof value === 'string' && leadingDay.exec(value)?.[0]) || '';
  }
  if (date) {
    const clock = `${pad(date.getHours())}:${pad(date.getMinutes())}`;
    const time = cutTime(clock, date.getSeconds(), date.getMilliseconds(), context);
    return type === 'time' ? time : `${dayOf(date)}T${time}`;
  }
  if (typeof value !== 'string') return '';
  const { clock, seconds = ':0', decimals = '.' } = timeText.exec(value)?.groups ?? {};
  if (type !== 'time' || !clock) return value;
  return cutTime(clock, Number(seconds.slice(1)), millisecondsOf(decimals), context);
}

/** The model's value for an input's text, of the type of `current`, or else of `sample`. */
export function parseTemporal(
  type: string,
  text: string,
  current: unknown,
  sample: unknown,
  context: TemporalContext = {},
): unknown {
  const like = current ?? sample;
  const before = momentOf(current);
  const isTimestamp = typeof like === 'string' && !!readTimestamp(like);
  const hasPartner = !!context.hasPartner?.();
  if (!text && !(type === 'time' && hasPartner && before)) return null;
  if (isTimestamp && /^\d{5}/.test(text)) {
    throw new ConversionError('shortYear', 'Write the year with four digits', {
      text,
      example: dayOf(momentOf(like)!),
    });
  }

  if (type === 'date') {
    if (typeof like === 'string' && !isTimestamp) return text;
    if (isCalendarDay(like, context)) return like.replace(leadingDay, text);
    const keepsTime = before && (isTimestamp || hasPartner);
    return asTypeOf(like, onDay(text, keepsTime ? before : undefined));
  }
  if (type === 'datetime-local') {
    if (typeof like === 'string' && !isTimestamp) return text;
    const [day, time] = text.split('T');
    return asTypeOf(like, atTime(onDay(day!, before), time!, context));
  }

  const isTimeText = typeof like === 'string' && timeText.test(like);
  if (!momentOf(like) && (isTimeText || !hasPartner)) return writeTimeLike(current, text, context);
  // The day's input shows which day a time was put on, where the model had none.
  const day = formatTemporal('date', like, { hasPartner: () => true }) || dayOf(new Date());
  if (typeof like === 'string' && !isTimestamp) return `${day}T${text}`;
  return asTypeOf(like, text ? atTime(before ?? onDay(day), text, context) : onDay(day));
}

/** A moment in the form of `like`: as a timestamp if that is one, and otherwise as a `Date`. */
export function asTypeOf(like: unknown, date: Date): unknown {
  return typeof like === 'string' ? writeTimestampLike(like, date) : date;
}

function momentOf(value: unknown): Date | undefined {
  if (typeof value === 'string') return readTimestamp(value)?.date;
  return value instanceof Date && !isNaN(+value) ? value : undefined;
}

/** Servers store a birthday as its midnight, which in the zones to the west is on the day before. */
function isCalendarDay(value: unknown, { hasPartner }: TemporalContext): value is string {
  return typeof value === 'string' && !!dayAtMidnight(value) && !hasPartner?.();
}

/** A local day, at the time of day that `time` has, or else at midnight. */
function onDay(text: string, time?: Date): Date {
  const [year, month, day] = text.split('-').map(Number);
  // The constructor would read the years 0 to 99, which typing passes through, as 1900 to 1999.
  const date = new Date(2000, 0, 1, 12);
  date.setFullYear(year!, month! - 1, day);
  if (time)
    date.setHours(time.getHours(), time.getMinutes(), time.getSeconds(), time.getMilliseconds());
  else date.setHours(0);
  return date;
}

function atTime(day: Date, text: string, context: TemporalContext): Date {
  const { clock = '', seconds, decimals } = timeText.exec(text)?.groups ?? {};
  const [hours, minutes] = clock.split(':').map(Number);
  const shows = precisionOf(context);
  const date = new Date(+day);
  date.setHours(hours!, minutes);
  if (seconds || shows.seconds) date.setSeconds(Number(seconds?.slice(1) ?? 0));
  if (decimals || shows.decimals) date.setMilliseconds(millisecondsOf(decimals ?? '.'));
  return date;
}

/** A time of day as text, with the parts of the model's own text that the input does not show. */
function writeTimeLike(current: unknown, text: string, context: TemporalContext): string {
  const old = typeof current === 'string' && timeText.exec(current)?.groups;
  const typed = timeText.exec(text)?.groups;
  if (!old || !typed) return text;
  const shows = precisionOf(context);
  const decimals = typed.decimals ?? (shows.decimals ? '' : (old.decimals ?? ''));
  const seconds = typed.seconds ?? (old.seconds && shows.seconds ? ':00' : (old.seconds ?? ''));
  return `${typed.clock}${seconds}${decimals}${old.offset ?? ''}`;
}

function cutTime(
  clock: string,
  seconds: number,
  milliseconds: number,
  context: TemporalContext,
): string {
  const shows = precisionOf(context);
  if (shows.decimals && milliseconds) return `${clock}:${pad(seconds)}.${pad(milliseconds, 3)}`;
  return shows.seconds && seconds ? `${clock}:${pad(seconds)}` : clock;
}

function precisionOf({ step = '' }: TemporalContext): { seconds: boolean; decimals: boolean } {
  const size = Number(step) > 0 ? Number(step) : 60;
  return { seconds: step === 'any' || size % 60 > 0, decimals: size % 1 > 0 };
}

/** @param decimals - With their mark, as in `.5`. */
function millisecondsOf(decimals: string): number {
  return Number(decimals.slice(1, 4).padEnd(3, '0'));
}

const parts = /^\d{4}-\d\d-\d\d([T ])\d\d:\d\d(:\d\d)?([.,]\d+)?(.*)$/i;

/**
 * Writes a moment as a server wrote `sample`, which `readTimestamp` must take: with its separator, its
 * zone and its number of decimals.
 */
function writeTimestampLike(sample: string, date: Date): string {
  const match = parts.exec(sample);
  if (!match) return sample.replace(/-?\d+/, `${date.getTime()}`);
  const [, separator, seconds, fraction = '', sampleZone = ''] = match;
  if (separator === 'T' && sampleZone === 'Z' && fraction.length <= '.000'.length)
    return date.toISOString();

  const before = readTimestamp(sample)!;
  const zone = zoneAt(date, sampleZone);
  const ahead = zone
    ? -readTimestamp(`1970-01-01T00:00${zone}`)!.date.getTime()
    : localOffset(date);
  const [, day, time, second, millis] = /^(.+)T(.{5})(:\d\d)(\.\d+)/.exec(
    new Date(date.getTime() + ahead).toISOString(),
  )!;
  // Decimals beyond milliseconds stay for as long as the milliseconds do.
  const decimals = date.getMilliseconds() === before.date.getMilliseconds() ? fraction : millis;
  const rest = seconds || decimals || second !== ':00' ? `${second}${decimals}` : '';
  return `${day}${separator}${time}${rest}${zone}`;
}

/** Java names the zone after its offset, and the two must agree in summer and in winter. */
function zoneAt(date: Date, zone: string): string {
  const [, timeZone, annotations] = /\[([^\]=]+)\](.*)/.exec(zone) ?? [];
  if (!timeZone) return zone;
  try {
    const text = date.toLocaleString('en-US', { timeZone, timeZoneName: 'longOffset' });
    const offset = /GMT(.*)/.exec(text)![1]!.replace('−', '-');
    return `${offset || 'Z'}[${timeZone}]${annotations}`;
  } catch {
    // This browser does not know the zone. The offset alone still gives the right moment.
    return zone;
  }
}

/** `getTimezoneOffset` drops the seconds that zones had in the years which typing passes through. */
function localOffset(date: Date): number {
  const clock = new Date(0);
  clock.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  clock.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return clock.getTime() - date.getTime();
}
