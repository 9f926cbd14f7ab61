import { autorun } from 'mobx';
import { checkHandler, checkOwner } from '../support/arguments.js';
import { report, reportRejection } from '../lifetime/error-handler.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';

/**
 * MobX's `autorun`, for as long as `owner` lives. The observables that `run` reads do not keep the
 * owner alive, unless one of them is the owner's own `computed` or holds a value that points back.
 *
 * @example
 * ```ts
 * weakAutorun(this, () => (document.title = `${inbox.unread} unread`));
 * ```
 */
export function weakAutorun<O extends object>(
  owner: O,
  run: (this: O) => unknown,
  options?: { signal?: AbortSignal },
): Subscription {
  checkOwner(owner);
  checkHandler(run, 'run', owner);
  checkSubscribeOptions(options);
  return start(new WeakSubscription(owner, () => run.call(owner), options?.signal));
}

// The observables hold the closures made here, so this function must never see the owner.
function start(tether: WeakSubscription<() => unknown>): Subscription {
  tether.onEnd(
    autorun(() => reportRejection(tether.get()?.()), {
      name: 'weakAutorun',
      onError: report,
      requiresObservable: false,
    }),
  );
  return tether.subscription;
}
