import { readTimestamp } from '../../model/timestamp.js';

const parts = /^\d{4}-\d\d-\d\d([T ])\d\d:\d\d(:\d\d)?([.,]\d+)?(.*)$/i;

/**
 * Writes a moment as a server wrote `sample`, which `readTimestamp` must take: with its separator, its
 * zone and its number of decimals.
 */
export function writeTimestampLike(sample: string, date: Date): string {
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
