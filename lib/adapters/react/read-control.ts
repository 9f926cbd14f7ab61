import { inEnglish } from '../../dom/converters/refusals.js';
import { report } from '../../lifetime/error-handler.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Refusal } from '../../model/unreadable-text.js';

/**
 * What a control holds, for a model whose values have the `typeof` that `kind` names, if that is
 * known. `undefined` turns the edit down.
 */
export function readControl(
  { type, value: text, checked }: HTMLInputElement,
  kind: string | undefined,
  key: PropertyKey,
): string | number | boolean | null | undefined {
  const offered = type === 'checkbox' ? ['boolean'] : ['string', 'number'];
  if (type === 'select-multiple' || (kind && !offered.includes(kind))) {
    const message = `inputProps cannot write "${String(key)}" from this ${type} control. Use value and setValue.`;
    report(new WeakbindError('invalid-binding', message));
    return undefined;
  }
  if (type === 'checkbox') return checked;
  const wantsNumber = kind ? kind === 'number' : type === 'number' || type === 'range';
  if (!wantsNumber) return text;
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  // Nothing yet, or the start of a number, such as `-` or `1e`.
  return Number.isFinite(Number(`${text}0`)) ? null : undefined;
}

/** Why an input that is not empty gave no number, in the terms that the converters use. */
export function refusalOf(input: HTMLInputElement, value: number | null): Refusal | undefined {
  if (input.validity?.badInput) return { code: 'badInput', message: input.validationMessage };
  if (value !== null || !input.value.trim()) return undefined;
  const details = { text: input.value, example: '1234.5' };
  return { code: 'notANumber', message: inEnglish({ reason: 'notANumber' }, 'number'), details };
}
