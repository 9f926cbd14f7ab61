import type { PropertyRef } from '../../model/property-ref.js';

/** How a kind of control is read and written. */
export interface Access {
  /** Whether `read` may throw. */
  readonly canRefuse?: boolean;
  /** Whether it is shown afresh when its markup changes, unless a person is part-way through an edit. */
  readonly changesByItself?: boolean;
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
  /** For a change since `shown` that came with no event: whether it is known to be no person's act. */
  isOwnChange?(shown: unknown): boolean;
  /** Whether a change has begun that the browser will confirm or take back. */
  isChanging?(): boolean;
  /** Whether the browser is about to take a change back. */
  isCancelled?(): boolean;
  /** Whether a person changed the control before it was bound, and that should win over `value`. */
  wasEditedEarly?(value: unknown): boolean;
}
