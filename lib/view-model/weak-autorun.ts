import { autorun, type IReactionPublic } from 'mobx';
import { reportRejection } from '../lifetime/error-handler.js';
import { checkSubscribeOptions } from '../lifetime/signal-watch.js';
import type { Subscription } from '../lifetime/subscription.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { WeakInputs } from '../mobx/weak-inputs.js';
import { checkHandler, checkOwner } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import {
  autorunOptionTypes,
  suspectAction,
  suspectEachOption,
  toMobxOptions,
  type AutorunOptions,
  type MobxOptions,
} from './reaction-options.js';

type Step = (reaction: IReactionPublic) => unknown;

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
  options?: AutorunOptions,
): Subscription {
  checkOwner(owner);
  checkHandler(run, 'run', owner);
  checkSubscribeOptions(options);
  if (explains) suspectEachOption('weakAutorun', options, autorunOptionTypes);
  const mobxOptions = toMobxOptions('weakAutorun', owner, options);
  const inputs = new WeakInputs(mobxOptions.name, owner);
  let runs = 0;
  const step: Step = (reaction) => {
    if (explains && !runs++) suspectAction('weakAutorun', run, reaction, link.subscription);
    return inputs.read(() => run.call(owner));
  };
  const link = new WeakSubscription(owner, step, options?.signal);
  return start(link, mobxOptions);
}

// The observables hold the closures made here, so this function must never see the owner.
function start(link: WeakSubscription<Step>, options: MobxOptions): Subscription {
  link.onEnd(
    autorun((reaction) => reportRejection(link.get()?.(reaction), options.onError), options),
  );
  return link.subscription;
}
