import type { Conversion } from '../converters/conversion.js';
import { trackContents } from '../engine/contents.js';
import { hasFocus } from '../engine/focus.js';
import { toText } from '../writers/text.js';
import type { Access } from './access.js';
import { dayOf, formatTemporal, parseTemporal } from './dates.js';

const isNumeric = (type: string): boolean => type === 'number' || type === 'range';
const isTemporal = (type: string): boolean => /^(date|time|datetime-local)$/.test(type);

/** An input or a textarea. Its `type` is read at each use, as a binding may change it. */
export function inputAccess(input: HTMLInputElement, conversion: Conversion | undefined): Access {
  return {
    changesByItself: input.type === 'range',
    get waitsForEditEnd() {
      // An e-mail or URL input trims its value, and has no caret that could be put back.
      return !!conversion || input.selectionStart === null;
    },
    snapshot() {
      // A file input's value is only the name of its first file.
      if (input.files)
        return [...input.files].map((it) => [it.name, it.size, it.lastModified]).join();
      // Half a number or half a date has an empty value, like an empty control.
      return input.validity.badInput ? null : input.value;
    },

    read(_current, sample) {
      const { type, value } = input;
      if (input.validity.badInput) throw new Error(input.validationMessage);
      if (conversion) {
        const parsed = conversion.parse(value);
        return parsed instanceof Date && typeof sample === 'string' ? dayOf(parsed) : parsed;
      }
      if (type === 'file') return input.multiple ? [...input.files!] : (input.files![0] ?? null);
      if (isNumeric(type)) return value ? Number(value) : null;
      return isTemporal(type) ? parseTemporal(type, value, sample) : value;
    },

    present(value) {
      const { type } = input;
      // A range cuts its value down to `min` and `max`, which may be bound too.
      if (type === 'range') trackContents(input);
      if (type === 'file') {
        const isEmpty = !value || (Array.isArray(value) && !value.length);
        return () => {
          if (isEmpty) input.value = '';
        };
      }
      const text = conversion
        ? toText(conversion.format(value))
        : isTemporal(type)
          ? formatTemporal(type, value)
          : toText(value);
      return () => {
        conversion?.noteShown();
        const same = type === 'number' && input.value && Number(input.value) === value;
        if (!same && (input.value !== text || input.validity.badInput)) rewrite(input, text);
      };
    },
  };
}

/** Sets a control's text, and keeps the caret beside the characters that it was beside. */
function rewrite(input: HTMLInputElement, text: string): void {
  const { value: old, selectionStart, selectionEnd, selectionDirection, scrollTop } = input;
  input.value = text;
  if (selectionStart === null || !hasFocus(input)) return;
  const move = (at: number): number =>
    text.endsWith(old.slice(at)) ? at + text.length - old.length : at;
  input.setSelectionRange(
    move(selectionStart),
    move(selectionEnd!),
    selectionDirection ?? undefined,
  );
  input.scrollTop = scrollTop;
}
