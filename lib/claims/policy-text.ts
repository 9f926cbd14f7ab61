import { WeakbindError } from '../support/weakbind-error.js';
import { refusePolicyText } from './json-scanner.js';
import { MAX_POLICY_BYTES } from './requirement.js';

/** The text of a policy given as a string or as bytes, without its byte-order mark. */
export function textOf(document: unknown): string | undefined {
  const bytes = bytesOf(document);
  if (bytes) checkSize(bytes.length);
  const decoded = bytes ? new TextDecoder(encodingOf(bytes)).decode(bytes) : document;
  if (typeof decoded !== 'string') return undefined;
  checkSize(decoded.length);
  // Not by `TextEncoder`, which Jest's jsdom lacks.
  checkSize(new Blob([decoded]).size);

  const text = decoded.replace(/^\uFEFF/, '');
  if (text.slice(0, 8).includes('\0')) {
    const remedy = bytes ? 'Save it as UTF-8.' : "Save it as UTF-8, or pass the file's bytes.";
    refusePolicyText(text, 0, `it looks like UTF-16 or UTF-32 read in another encoding. ${remedy}`);
  }
  // A name that lost a letter matches nobody, and under `not` that would let everybody in.
  const lost = text.indexOf('\uFFFD');
  if (lost >= 0) refusePolicyText(text, lost, 'a character is not UTF-8. Save the file as UTF-8.');
  // So does one that only looks like the token's, as text copied from a macOS file name can.
  const composed = text.normalize();
  if (composed !== text) {
    const at = text.split('').findIndex((unit, index) => unit !== composed[index]);
    const remedy = 'Type it again or, if tokens spell it that way too, write it as \\u escapes.';
    refusePolicyText(text, at, `a letter is not in its usual Unicode form (NFC). ${remedy}`);
  }
  return text;
}

/** Bytes are known by their tag, since they may come from another realm. */
function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) {
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  }
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** JSON starts with an ASCII character, so UTF-16 shows even without its mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  if (second === 0 || (first === 0xff && second === 0xfe)) return 'utf-16le';
  return 'utf-8';
}

function checkSize(bytes: number): void {
  if (bytes > MAX_POLICY_BYTES) {
    throw new WeakbindError('invalid-policy', 'The policy is over the limit of 1 MB. Shorten it.');
  }
}
