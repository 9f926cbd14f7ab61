import { report, reportRejection } from '../lifetime/error-handler.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';

/** One handler with its owner, both held strongly. */
export interface Recipient<T> {
  owner: object;
  /** Replaced by a no-op when the subscription closes, so an emit under way needs no check. */
  run: (this: object, value: T) => unknown;
}

const maxDepth = 100;
/** Added to `depth` once a cycle is found, so one comparison stops every emit in the chain. */
const unwinding = 1_000_000;

// A field is faster than a module-level `let`, which is checked for initialisation at each use.
const nesting = { depth: 0, dropped: 0 };

/** How many emits have been dropped to stop a cycle. */
export function droppedEmits(): number {
  return nesting.dropped;
}

/** Calls each recipient in order. `settle` gets each result, and `fail` each error thrown. */
export function deliver<T>(
  recipients: readonly Recipient<T>[],
  value: T,
  settle: (result: unknown) => void = reportRejection,
  fail: (error: unknown) => void = report,
): void {
  // Locals, since the compiler must load anything else again after each handler.
  const state = nesting;
  const depth = state.depth + 1;
  const count = recipients.length;
  if (depth > maxDepth) {
    if (state.depth < unwinding) state.depth += unwinding;
    state.dropped++;
    return;
  }
  state.depth = depth;
  try {
    for (let i = 0; i < count; i++) {
      const recipient = recipients[i]!;
      try {
        const result = recipient.run.call(recipient.owner, value);
        if (result !== undefined) settle(result);
      } catch (error) {
        fail(error);
      }
      if (state.depth !== depth) break;
    }
  } finally {
    // Also after a stack overflow, which can get past `fail`.
    state.depth--;
    if (state.depth === unwinding) endCycle(fail);
  }
}

function endCycle(fail: (error: unknown) => void): void {
  nesting.depth = 0;
  fail(
    new WeakbindError(
      'emit-cycle',
      `Emits nested over ${maxDepth} deep and were stopped.` +
        hint('Find the handler that emits what it handles.'),
    ),
  );
}

/** Starts every recipient, waits for all, and rejects with an `AggregateError` of the failures. */
export function deliverAsync<T>(recipients: readonly Recipient<T>[], value: T): Promise<void> {
  const results: unknown[] = [];
  deliver(
    recipients,
    value,
    (result) => results.push(result),
    // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as thrown
    (error) => results.push(Promise.reject(error)),
  );
  return awaitAll(results);
}

// Apart from `deliverAsync`, since a suspended function would hold its recipients, and so their owners.
async function awaitAll(results: unknown[]): Promise<void> {
  const errors = (await Promise.allSettled(results)).flatMap((result): unknown[] =>
    result.status === 'rejected' ? [result.reason] : [],
  );
  if (errors.length) throw new AggregateError(errors, `${errors.length} of the handlers failed.`);
}
