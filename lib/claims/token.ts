import { jwtDecode } from 'jwt-decode';
import { refuse } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { isRecord } from './claim.js';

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
