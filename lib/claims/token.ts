import { jwtDecode } from 'jwt-decode';
import { isList } from '../model/data.js';
import { isRecord, refuse } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';

const MAX_LENGTH = 64 * 1024;

/** A token is a secret and errors get logged, so no message quotes it and no error has a cause. */
export function refuseToken(problem: string): never {
  throw new WeakbindError('invalid-token', problem);
}

/** The payload of a signed JWT. The signature is not verified. */
export function payloadOf(text: string): object {
  if (typeof text !== 'string') {
    refuse('invalid-token', 'token', 'a string', text, 'For no user, use Principal.anonymous.');
  }
  if (text.length > MAX_LENGTH) {
    refuseToken('The token is over the limit of 64 kB. Have the provider issue fewer claims.');
  }
  const token = text.trim();
  if (/^bearer\s/i.test(token)) refuseToken('The token starts with "Bearer". Pass what follows.');

  const parts = token.split('.').length;
  if (parts !== 3) {
    refuseToken(
      `The token is ${parts === 5 ? 'encrypted' : 'not a JWT, which has three parts split by dots'}. ` +
        "Pass the ID token, or give the user's claims to Principal.from.",
    );
  }
  if (!/^[\w.=-]+$/.test(token)) {
    refuseToken('The token has a character that is not base64url. Pass it as it was issued.');
  }
  decode(token, 'header');
  return decode(token, 'payload');
}

function decode(token: string, part: 'header' | 'payload'): object {
  try {
    const decoded = jwtDecode<unknown>(token, { header: part === 'header' });
    if (isRecord(decoded)) return decoded;
  } catch {
    // Refused below.
  }
  refuseToken(`The token's ${part} is not a JSON object in base64url. Pass it as it was issued.`);
}

/** Keys that say who somebody is, or that a token was issued, perhaps under a namespace. */
const IDENTITY =
  /(^|[/:])(sub|[ou]id|upn|user_?(id|name)|preferred_username|login|e?mail|roles?|groups|exp|iss|aud)$/i;
const ERROR = /^(errors?|error_?(code|description|message|summary)|__type|fault)$/i;
/** What an error that has none of those is made of: RFC 9457's members, and their like. */
const REASON = /^(message|msg|detail|title|reason)$/i;
const DETAIL =
  /^(id|name|type|(http_?)?(status_?)?(status|code)|ok|success|active|instance|path|timestamp|links|details|.*_(url|id)|(request|trace|correlation)id|serviceerrorcode)$/i;

/** Whether a payload tells of a failed request, and of no user. */
export function isErrorResponse(payload: Record<string, unknown>): boolean {
  const keys = Object.keys(payload).filter(
    (key) => ![null, undefined, ''].includes(payload[key] as null),
  );
  if (keys.some((key) => IDENTITY.test(key))) return false;
  const isFailed = (key: string): boolean => {
    const value = payload[key];
    if (/^(ok|success|active)$/.test(key))
      return value === false && (key !== 'active' || keys.length === 1);
    // An `id` or a `name` such as "unauthorized" is no user's.
    if (/^(id|name)$/.test(key))
      return (
        keys.length > 1 &&
        /^(unauthori[sz]ed|forbidden|authentication_?failure|\w{3,}error)$/i.test(String(value))
      );
    return /^(http_?)?status(_?code)?$|^code$/i.test(key) && /^[45]\d\d$/.test(String(value));
  };
  const isNamed = keys.includes('id') || keys.includes('name');
  if (
    !isNamed &&
    keys.some(
      (key) => ERROR.test(key) && (isList(payload[key]) ? payload[key].length : payload[key]),
    )
  )
    return true;
  if (!keys.every((key) => ERROR.test(key) || REASON.test(key) || DETAIL.test(key))) return false;
  return keys.some((key) =>
    isNamed
      ? key !== 'code' && isFailed(key)
      : isFailed(key) || /^(message|msg|detail)$/i.test(key),
  );
}
