/** What went wrong, as a stable code. The manual's page of errors gives the remedy for each. */
export type ErrorCode =
  | 'invalid-argument'
  | 'invalid-owner'
  | 'invalid-handler'
  | 'invalid-source'
  | 'invalid-option'
  | 'emit-cycle'
  | 'invalid-message'
  | 'invalid-message-type'
  | 'unanswered-query'
  | 'invalid-command'
  | 'queue-full'
  | 'invalid-token'
  | 'invalid-policy'
  | 'access-denied'
  | 'invalid-rule'
  | 'nesting-too-deep'
  | 'binding-syntax'
  | 'unknown-binding'
  | 'unknown-converter'
  | 'unknown-path'
  | 'invalid-binding'
  | 'unsafe-binding'
  | 'already-bound'
  | 'conversion-failed'
  | 'outside-component'
  | 'missing-view'
  | 'invalid-route'
  | 'unknown-route'
  | 'redirect-loop'
  | 'reduced-weakness'
  | 'suspect-policy'
  | 'not-collected';

/** Every error that weakbind raises. Branch on `code`: the wording of `message` may change. */
export class WeakbindError extends Error {
  override readonly name: string = 'WeakbindError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
