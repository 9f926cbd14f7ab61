/** A day with a time, read from a server's text. */
export interface Timestamp {
  date: Date;
  /** Whether the text fixes an instant. If not, `date` has its clock time in the local zone. */
  hasOffset: boolean;
}

const DAY = /(\d{4}-\d\d-\d\d)/;
const TIME = /(\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?/;
/** `Z`, `+02`, `+0200`, `+02:00`, or with seconds for old dates. Java adds `[Europe/Berlin]`. */
const OFFSET =
  /(?: ?(Z|UTC|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?)(?:\[[^\]]+\])*)?/;
const ISO_TIMESTAMP = /* @__PURE__ */ new RegExp(
  `^${DAY.source}[T ]${TIME.source}${OFFSET.source}$`,
  'i',
);
/** Older .NET serializers write milliseconds since 1970. An offset after them changes nothing. */
const DOTNET_TIMESTAMP = /^\/Date\((-?\d{1,15})(?:[+-]\d{4})?\)\/$/;

/**
 * Reads a timestamp as JavaScript, .NET, Python, Java and PostgreSQL write it. Gives `undefined` for
 * other text, for a day with no time, and for a day or time that does not exist. `Date.parse` is
 * no help alone: engines differ on all but one of these forms.
 */
export function readTimestamp(text: string): Timestamp | undefined {
  const sinceEpoch = DOTNET_TIMESTAMP.exec(text)?.[1];
  if (sinceEpoch) return { date: new Date(Number(sinceEpoch)), hasOffset: true };

  const match = ISO_TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [, day, time, seconds = '00', fraction = '', offset, sign, ...offsetParts] = match;
  const clock = `${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const asUtc = new Date(`${clock}Z`);
  // Engines take 31 February for a day in March.
  if (isNaN(+asUtc) || !new Date(day!).toJSON().startsWith(day!)) return undefined;
  if (!offset) return { date: new Date(clock), hasOffset: false };

  const [hours = 0, minutes = 0, rest = 0] = offsetParts.map((part) => Number(part ?? 0));
  const ahead = ((hours * 60 + minutes) * 60 + rest) * (sign === '-' ? -1000 : 1000);
  return { date: new Date(asUtc.getTime() - ahead), hasOffset: true };
}

/**
 * The day of a timestamp at midnight on its own clock. That is how many servers store a day with no
 * time, so a birthday of `1990-05-01T00:00:00Z` is 1 May in every zone.
 */
export function dayAtMidnight(text: string): string | undefined {
  const [, day, time, seconds = '0', fraction = '0'] = ISO_TIMESTAMP.exec(text) ?? [];
  return time === '00:00' && Number(seconds + fraction) === 0 ? day : undefined;
}
