import { autorun } from 'mobx';
import { checkHandler, checkOwner } from '../support/arguments.js';
import { report, reportRejection } from '../lifetime/error-handler.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { WeakInputs } from '../mobx/weak-inputs.js';

/**
 * MobX's `autorun`, for as long as `owner` lives. A store that `run` reads does not keep the owner
 * alive.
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
  const inputs = new WeakInputs('weakAutorun', owner);
  const track = (): unknown => inputs.read(() => run.call(owner));
  return start(new WeakSubscription(owner, track, options?.signal));
}

// The observables hold the closures made here, so this function must never see the owner.
function start(link: WeakSubscription<() => unknown>): Subscription {
  link.onEnd(
    autorun(() => reportRejection(link.get()?.()), {
      name: 'weakAutorun',
      onError: report,
      requiresObservable: false,
    }),
  );
  return link.subscription;
}
