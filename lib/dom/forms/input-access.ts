import { runInAction } from 'mobx';
import { isBlank } from '../../model/data.js';
import { ConversionError } from '../converters/converter.js';
import { trackContents } from '../engine/contents.js';
import { classifyControl } from '../engine/control-kind.js';
import { hasFocus } from '../engine/focus.js';
import { toText } from '../writers/text.js';
import type { Access, ControlSpec, TextFormat } from './access.js';

/** An input or a textarea. Its `type` is read at each use, as a binding may change it. */
export function inputAccess(spec: ControlSpec): Access {
  const input = spec.binding.node as HTMLInputElement;
  const converted = spec.converter && spec.parts.converter(spec);
  let dates: TextFormat | undefined;
  const formatNow = (): TextFormat | undefined =>
    converted ??
    (classifyControl(input) === 'date'
      ? (dates ??= runInAction(() => spec.parts.date(spec)))
      : undefined);
  /** The attributes by which the browser may rewrite the value, when it was last shown. */
  let shownUnder = constraintsOf(input);
  const textOf = (value: unknown): string => {
    const format = formatNow();
    return toText(format ? format.format(value) : value);
  };
  return {
    canRefuse: !!formatNow() || input.type === 'number',
    get waitsForEditEnd() {
      // An e-mail or URL input trims its value, and has no caret that could be put back.
      return !!converted || input.selectionStart === null;
    },
    snapshot() {
      // A file input's value is only the name of its first file.
      if (input.files)
        return [...input.files].map((it) => [it.name, it.size, it.lastModified]).join();
      // Half a number or half a date has an empty value, like an empty control.
      return input.validity.badInput ? null : input.value;
    },
    isOwnChange: () => constraintsOf(input) !== shownUnder,

    wasEditedEarly(value) {
      if (input.files) return input.files.length > 0 && isBlank(value);
      // Where a range starts depends on limits that may have been bound a moment ago.
      if (input.type === 'range' || input.value === input.defaultValue) return false;
      // The browser tidies a default, as it does any value.
      const untouched = input.cloneNode() as HTMLInputElement;
      untouched.value = input.defaultValue;
      return (
        input.value !== untouched.value && (isBlank(value) || textOf(value) === untouched.value)
      );
    },

    read(current, sample) {
      const { type, value } = input;
      if (input.validity.badInput) {
        // The message of an earlier refusal would hide the browser's.
        input.setCustomValidity('');
        throw new ConversionError('badInput', input.validationMessage);
      }
      const format = formatNow();
      if (format) return format.parse(value, current, sample);
      if (type === 'file') return input.multiple ? [...input.files!] : (input.files![0] ?? null);
      if (classifyControl(input) !== 'number') return value;
      return value ? Number(value) : null;
    },

    present(value) {
      // Its type, limits and step may be bound too.
      trackContents(input);
      if (input.type === 'file') {
        const isEmpty = isBlank(value) || !value;
        return () => {
          if (isEmpty) input.value = '';
        };
      }
      const text = textOf(value);
      return () => {
        converted?.noteShown?.();
        shownUnder = constraintsOf(input);
        const same = input.type === 'number' && input.value && Number(input.value) === value;
        if (!same && (input.value !== text || input.validity.badInput)) rewrite(input, text);
      };
    },
  };
}

function constraintsOf({ type, min, max, step }: HTMLInputElement): string {
  if (type === 'range') return [type, min, max, step].join();
  // A button that shows a password switches between these two, which changes no text.
  return type === 'password' ? 'text' : type;
}

/** Sets a control's text, and keeps the caret beside the characters that it was beside. */
function rewrite(input: HTMLInputElement, text: string): void {
  const { value: old, selectionStart, selectionEnd, selectionDirection } = input;
  if (selectionStart === null || !hasFocus(input)) {
    input.value = text;
    return;
  }
  // Reading this lays the page out, which a form must not do for each control that it fills.
  const { scrollTop } = input;
  input.value = text;
  const move = (at: number): number =>
    text.endsWith(old.slice(at)) ? at + text.length - old.length : at;
  input.setSelectionRange(
    move(selectionStart),
    move(selectionEnd!),
    selectionDirection ?? undefined,
  );
  input.scrollTop = scrollTop;
}
