import { useEffect, useMemo, useState, type ChangeEvent, type FocusEvent } from 'react';
import { inEnglish } from '../../dom/converters/refusals.js';
import { advance, noEdit, type Edit } from '../../dom/forms/edit.js';
import { report } from '../../lifetime/error-handler.js';
import { UnreadableText, type Refusal } from '../../model/unreadable-text.js';
import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Validation } from '../../validation/validation.js';
import { ModelField } from '../model-field.js';
import { renewing } from './renewing.js';
import { hasSamePrimitives, useComponentCheck, useReading } from './use-observed.js';

/** Props for an `<input>`, a `<textarea>` or a `<select>`. A boolean gives `checked`, and `null` both. */
export interface InputProps {
  readonly value?: string | number;
  readonly checked?: boolean;
  readonly onChange: (
    event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>,
  ) => void;
  readonly onBlur: () => void;
  readonly 'aria-invalid': true | undefined;
}

/** What `useField` gives. */
export interface UseFieldResult<T> {
  readonly value: T;
  /** Writes the model, in an action. */
  readonly setValue: (value: T) => void;
  /** What the validation has to say, once the field is touched. */
  readonly message: string | undefined;
  /** Lets the field show its message. */
  readonly touch: () => void;
  /** To spread on a control. Only for text, a number or a boolean: for the rest use `setValue`. */
  readonly inputProps: [T] extends [string | number | boolean | null | undefined]
    ? InputProps
    : unknown;
}

/**
 * Binds `model[key]` in both directions. `model` is the validation's model, or any object in it,
 * such as a row of a list.
 *
 * @example
 * ```tsx
 * const name = useField(editor, 'name', editor.validation);
 * return <label><input {...name.inputProps} /> {name.message}</label>;
 * ```
 */
export function useField<M extends object, K extends keyof M>(
  model: M,
  key: K,
  validation?: Validation,
): UseFieldResult<M[K]>;
export function useField(
  model: Record<string, unknown>,
  key: string,
  validation?: Validation,
): UseFieldResult<unknown> {
  useComponentCheck('useField');
  // The text of a number as it is being typed, such as `1.0`, which React would write over with `1`.
  const [typed, setTyped] = useState<{ edit: Edit; text: string; value: unknown }>();
  const { field, read, onChange, onBlur } = useMemo(() => {
    const field = new ModelField(model, key, validation);
    const readValue = renewing(() => field.value);
    /** The type of the last value, which an empty field no longer shows. */
    let kind: string | undefined;
    const noteText = (text: string, value: unknown, refusal: Refusal | undefined): void => {
      const edit = advance(noEdit, { type: 'typed', target: { holder: model, key } });
      setTyped({
        edit: advance(edit, refusal ? { type: 'refused', refusal } : { type: 'written' }),
        text,
        value,
      });
    };
    return {
      field,
      read: () => {
        const value = readValue();
        if (value != null) kind = typeof value;
        return { value, message: field.message, isInvalid: field.isInvalid };
      },
      onChange: ({ target }: ChangeEvent<HTMLInputElement>) => {
        const value = readControl(target, kind, key);
        if (value === undefined) return;
        if (value === null || typeof value === 'number')
          noteText(target.value, value, refusalOf(target, value));
        field.set(value);
      },
      onBlur: (event?: FocusEvent<HTMLInputElement>) => {
        // React cannot write over a number input's bad text, and hears of no change while it stays bad.
        const input = event?.target;
        if (input?.validity?.badInput) noteText('', null, refusalOf(input, null));
        else setTyped(undefined);
        field.touch();
      },
    };
  }, [model, key, validation]);
  const state = useReading(read, hasSamePrimitives);
  const { phase, refusal } = advance(typed?.edit ?? noEdit, {
    type: 'model',
    target: { holder: model, key },
    isNew: typed?.value !== state.value,
  });
  const text = phase === 'clean' ? undefined : typed?.text;
  useEffect(() => {
    if (!refusal) return undefined;
    const unreadable = new UnreadableText();
    unreadable.mark(model, key, refusal);
    return () => unreadable.clear();
  }, [model, key, refusal]);

  return useMemo(() => {
    const { value, message, isInvalid } = state;
    const inputProps = {
      ...(typeof value !== 'boolean' && { value: text ?? value ?? '' }),
      // An empty field may be a checkbox's, which React must control from the start.
      ...(typeof (value ?? false) === 'boolean' && { checked: !!value }),
      onChange,
      onBlur,
      'aria-invalid': isInvalid || undefined,
    };
    return { value, setValue: field.set, message, touch: field.touch, inputProps };
  }, [state, text, field, onChange, onBlur]);
}

/**
 * What a control holds, for a model whose values have the `typeof` that `kind` names, if that is
 * known. `undefined` turns the edit down.
 */
function readControl(
  { type, value: text, checked }: HTMLInputElement,
  kind: string | undefined,
  key: PropertyKey,
): string | number | boolean | null | undefined {
  const offered = type === 'checkbox' ? ['boolean'] : ['string', 'number'];
  if (type === 'select-multiple' || (kind && !offered.includes(kind))) {
    const message = `inputProps cannot write "${String(key)}" from this ${type} control.${hint('Use value and setValue.')}`;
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
function refusalOf(input: HTMLInputElement, value: number | null): Refusal | undefined {
  if (input.validity?.badInput) return { code: 'badInput', message: input.validationMessage };
  if (value !== null || !input.value.trim()) return undefined;
  const details = { text: input.value, example: '1234.5' };
  return { code: 'notANumber', message: inEnglish({ reason: 'notANumber' }, 'number'), details };
}
