import { checkOptions, refuse } from '../support/arguments.js';
import type { CommandOptions } from './command.js';

/**
 * What becomes of a call that finds `maxConcurrency` runs under way.
 *
 * - `drop`: it is skipped, and `canExecute` is false meanwhile.
 * - `restart`: it cancels the oldest run and starts at once.
 * - `queue`: it waits, first in first out.
 * - `latest`: it waits, and cancels the call that was waiting.
 * - `parallel`: it starts, as there is no limit.
 */
export type Concurrency = 'drop' | 'restart' | 'queue' | 'latest' | 'parallel';

/** Options of an `AsyncCommand`. */
export interface AsyncCommandOptions<P = void> extends CommandOptions<P> {
  /** Default `drop`. */
  concurrency?: Concurrency;
  /** How many runs may be under way at once. Default 1. Not for `parallel`. */
  maxConcurrency?: number;
  /** How many calls may wait before the next one fails. Default 10,000. Only for `queue`. */
  maxQueue?: number;
  /** Milliseconds after its start at which a run is aborted, and fails with a `TimeoutError`. */
  timeout?: number;
  /**
   * Gives a parameter's key, such as `(row) => row.id`. `concurrency` and its limits then apply to
   * each key apart. Keys are compared as a `Map` compares them. A throw is reported, and the call skipped.
   */
  per?: (parameter: P) => unknown;
}

export interface Limits<P> {
  readonly per: ((parameter: P) => unknown) | undefined;
  readonly mode: Concurrency;
  readonly slots: number;
  readonly maxQueue: number;
  readonly timeout: number | undefined;
}

const modes = ['drop', 'restart', 'queue', 'latest', 'parallel'];
/** `setTimeout` fires at once when given more. */
const longestTimeout = 2 ** 31 - 1;

export function readLimits<P>(options: AsyncCommandOptions<P> = {}): Limits<P> {
  const { concurrency: mode = 'drop', maxConcurrency, maxQueue, timeout, per } = options;
  checkOptions(options, { per: 'function' });
  const code = 'invalid-option';
  if (!modes.includes(mode))
    refuse(code, 'options.concurrency', `one of ${modes.join(', ')}`, mode);
  if (maxConcurrency !== undefined) {
    const name = 'options.maxConcurrency';
    if (mode === 'parallel')
      refuse(code, name, "left out with 'parallel' (use 'queue' for a limit)", maxConcurrency);
    if (!isCount(maxConcurrency, 1)) refuse(code, name, 'a whole number from 1', maxConcurrency);
  }
  if (maxQueue !== undefined) {
    const name = 'options.maxQueue';
    if (mode !== 'queue') refuse(code, name, "left out unless concurrency is 'queue'", maxQueue);
    if (!isCount(maxQueue, 0)) refuse(code, name, 'a whole number from 0', maxQueue);
  }
  if (
    timeout !== undefined &&
    !(typeof timeout === 'number' && timeout > 0 && timeout <= longestTimeout)
  ) {
    refuse(code, 'options.timeout', `milliseconds, above 0 and up to ${longestTimeout}`, timeout);
  }
  const slots = mode === 'parallel' ? Infinity : (maxConcurrency ?? 1);
  return { per, mode, slots, maxQueue: maxQueue ?? 10_000, timeout };
}

function isCount(value: number, least: number): boolean {
  return value === Infinity || (Number.isInteger(value) && value >= least);
}
