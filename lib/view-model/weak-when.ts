import { hold } from '../lifetime/own.js';
import { holdDuringRuns } from '../lifetime/pending-runs.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { checkHandler, checkOptions, checkOwner, hasMethod, refuse } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { suspectEachOption } from './reaction-options.js';
import { weakAutorun } from './weak-autorun.js';

/**
 * MobX's `when`, for an owner. It resolves to `true` once `predicate` holds, or to `false` at
 * `release(owner)`, the `signal` or the `timeout`. It rejects if `predicate` throws.
 *
 * Waiting does not hold the owner: if that is collected, the function that waits ends there. Only
 * while one of the owner's commands is running does the wait hold it, so that the run can end.
 *
 * @example
 * ```ts
 * if (await weakWhen(this, () => session.user)) this.greet();
 * ```
 */
export function weakWhen<O extends object>(
  owner: O,
  predicate: (this: O) => unknown,
  options?: { signal?: AbortSignal; timeout?: number; name?: string },
): Promise<boolean> {
  checkOwner(owner);
  checkHandler(predicate, 'predicate', owner);
  if (typeof options === 'function') {
    refuse('invalid-option', 'options', 'an object', options, 'Await the result instead.');
  }
  checkSubscribeOptions(options);
  checkOptions(options, { timeout: 'number', name: 'string' });
  if (explains) {
    suspectEachOption('weakWhen', options, { signal: 'object', timeout: 'number', name: 'string' });
  }
  const { signal, timeout, name = 'weakWhen' } = options ?? {};

  return new Promise((resolve, reject) => {
    const cleanUps: (() => void)[] = [];
    const end = (): void => {
      resolve(false);
      for (const cleanUp of cleanUps) cleanUp();
    };
    // Apart from the reaction, which closes by itself if all that it read is collected.
    const wait = hold(owner, end, signal);
    if (wait.closed) return;
    cleanUps.push(holdDuringRuns(owner));
    if (timeout !== undefined) cleanUps.push(endAfter(timeout, wait));

    const check = (): void => {
      const answer = predicate.call(owner);
      if (hasMethod(answer, 'then')) {
        refuse(
          'invalid-handler',
          'The answer of predicate',
          'given at once, not a promise',
          answer,
        );
      }
      if (!answer) return;
      resolve(true);
      wait.dispose();
    };
    const onError = (error: unknown): void => {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as thrown
      reject(error);
      wait.dispose();
    };
    const reaction = weakAutorun(owner, check, { name, onError });
    if (wait.closed) reaction.dispose();
    else cleanUps.push(() => reaction.dispose());
  });
}

// The timer holds the closure made here, so this function must never see the owner.
function endAfter(timeout: number, wait: Subscription): () => void {
  const timer = setTimeout(() => wait.dispose(), timeout);
  return () => clearTimeout(timer);
}
