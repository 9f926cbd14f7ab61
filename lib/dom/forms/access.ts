import type { PropertyRef } from '../../model/property-ref.js';
import type { Refusal } from '../../model/unreadable-text.js';
import { Conversion } from '../converters/conversion.js';
import type { Converter } from '../converters/converter.js';
import { Binding } from '../engine/binding.js';
import type { BoundControl } from './bound-controls.js';

/** How a kind of control is read and written. */
export interface Access {
  /** Whether `read` may throw. */
  readonly canRefuse?: boolean;
  /** Whether half-typed text is left as it is until the edit ends, whatever the model makes of it. */
  readonly waitsForEditEnd?: boolean;
  /** What the control shows, as a value that differs after each edit. */
  snapshot(): unknown;
  /**
   * The value that the control stands for. Throws to refuse it.
   *
   * @param sample - The model's last value other than `null`, whose type is to be kept.
   */
  read(current: unknown, sample: unknown): unknown;
  /** Returns what shows a value. Only this outer call is tracked. */
  present(value: unknown): () => void;
  /** Reads the property in place of `readProperty`, to track less than all of it. */
  follow?(property: PropertyRef): unknown;
  /** For a change from the snapshot `synced` that came with no event: whether the page made it. */
  isOwnChange?(synced: unknown): boolean;
  /** For a box in mid-click, whether the browser is going to keep the tick or take it back. */
  tick?(): 'pending' | 'cancelled' | undefined;
  /** Whether a person changed the control before it was bound, and that should win over `value`. */
  wasEditedEarly?(value: unknown): boolean;
}

/** Turns a value into a control's text, and back. */
export interface TextFormat {
  format(value: unknown): unknown;
  /** Takes the arguments of `Access.read` too. */
  parse(text: string, current: unknown, sample: unknown): unknown;
  /** Says that what `format` gave last is now in the control. */
  noteShown?(): void;
}

export interface ConvertedText extends TextFormat {
  /** The converter alone, for text that is no control's own, such as an option's. */
  readonly conversion: Conversion;
}

/** What a two-way binding asks of its element. */
export interface ControlSpec {
  readonly binding: Binding<Element>;
  readonly locate: () => PropertyRef;
  readonly parts: ControlParts;
  /** When the model gets an edit, besides at `change` and `blur`. Default `input`. */
  readonly event?: string | undefined;
  readonly converter?: Converter | undefined;
  /** The converter's argument. */
  readonly argument?: string | undefined;
  /** For `checked: !path`. */
  readonly negate?: boolean;
}

/** The code that only some controls need. It is passed in, so that a page can leave out the rest. */
export interface ControlParts {
  checkbox(spec: ControlSpec): Access;
  radio(spec: ControlSpec): Access;
  select(spec: ControlSpec): Access;
  editable(spec: ControlSpec): Access;
  custom(spec: ControlSpec): Access;
  upgrade(binding: Binding<Element>, property: string): void;
  date(spec: ControlSpec): TextFormat;
  converter(spec: ControlSpec): ConvertedText;
  /** Makes a refusal of what `read` threw, and from then on shows the control's refusals. */
  refuse(control: BoundControl, error: unknown): Refusal;
}
