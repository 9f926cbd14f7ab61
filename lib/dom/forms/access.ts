/** How a kind of control is read and written. */
export interface Access {
  /** Whether the browser changes it by itself, so that a change with no event is not an edit. */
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
}
