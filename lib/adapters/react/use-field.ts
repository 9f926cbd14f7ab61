import { useEffect, useMemo, useState, type ChangeEvent, type FocusEvent } from 'react';
import type { Validation } from '../../validation/validation.js';
import { UnreadableText, type Refusal } from '../../model/unreadable-text.js';
import { ModelField } from '../model-field.js';
import { trackItems } from '../reading.js';
import { readControl, refusalOf } from './read-control.js';
import { hasSamePrimitives, useReading } from './read-store.js';
import { useComponentCheck } from './use-component-check.js';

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
  const [typed, setTyped] = useState<Typed>();
  const { field, read, onChange, onBlur } = useMemo(() => {
    const field = new ModelField(model, key, validation);
    /** The type of the last value, which an empty field no longer shows. */
    let kind: string | undefined;
    return {
      field,
      read: () => {
        const value = trackItems(field.value);
        if (value != null) kind = typeof value;
        return { value, message: field.message, isInvalid: field.isInvalid };
      },
      onChange: ({ target }: ChangeEvent<HTMLInputElement>) => {
        const value = readControl(target, kind, key);
        if (value === undefined) return;
        if (value === null || typeof value === 'number') {
          setTyped({ field, text: target.value, value, refusal: refusalOf(target, value) });
        }
        field.set(value);
      },
      onBlur: (event?: FocusEvent<HTMLInputElement>) => {
        // React cannot write over a number input's bad text, and hears of no change while it stays bad.
        const input = event?.target;
        const refusal = input?.validity?.badInput ? refusalOf(input, null) : undefined;
        setTyped(refusal && { field, text: '', value: null, refusal });
        field.touch();
      },
    };
  }, [model, key, validation]);
  const state = useReading(read, hasSamePrimitives);
  const current = typed?.field === field && typed.value === state.value ? typed : undefined;
  const { text, refusal } = current ?? {};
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

/** A number as it is being typed, such as `1.0`, which React would write over with `1`. */
interface Typed {
  readonly field: object;
  readonly text: string;
  readonly value: number | null;
  /** For text that is no number yet, such as `-`. */
  readonly refusal: Refusal | undefined;
}
