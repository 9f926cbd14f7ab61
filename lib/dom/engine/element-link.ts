import { Reaction } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import { WeakSubscription } from '../../lifetime/weak-subscription.js';
import { sleepers } from './presence.js';

/** The element's side of a lifeline. A watcher stands at the same index as its trigger. */
export interface ElementSide {
  readonly watchers: { onChange(): void }[];
  close(): void;
}

/** The part of a watcher that observables hold. It reaches the element only through the lifeline. */
export class WatcherReaction extends Reaction {
  constructor(
    readonly lifeline: ElementLink,
    public slot: number,
  ) {
    super('binding', onInvalidate, report, false);
  }
}

// MobX calls this as a method of the reaction, which saves a closure for each binding.
function onInvalidate(this: WatcherReaction): void {
  this.lifeline.get()?.watchers[this.slot]?.onChange();
}

/**
 * The one weak link between an element and the observables that it shows. The rows of a list share
 * the lifeline of the list, which holds them anyway.
 */
export class ElementLink extends WeakSubscription<ElementSide> {
  readonly #triggers: WatcherReaction[] = [];
  /** This lifeline's part of `sleepers.count`, to give back if the element is collected asleep. */
  #sleepers = 0;

  constructor(owner: Node, side: ElementSide) {
    super(owner, side);
    this.onEnd(this.#end.bind(this));
  }

  add(side: ElementSide, watcher: ElementSide['watchers'][number]): WatcherReaction {
    const trigger = new WatcherReaction(this, side.watchers.push(watcher) - 1);
    this.#triggers.push(trigger);
    return trigger;
  }

  remove(side: ElementSide, trigger: WatcherReaction): void {
    const lastTrigger = this.#triggers.pop()!;
    const lastWatcher = side.watchers.pop()!;
    if (lastTrigger !== trigger) {
      const slot = (lastTrigger.slot = trigger.slot);
      this.#triggers[slot] = lastTrigger;
      side.watchers[slot] = lastWatcher;
    }
    trigger.dispose();
  }

  countSleepers(change: number): void {
    this.#sleepers += change;
    sleepers.count += change;
  }

  #end(side: ElementSide | undefined): void {
    side?.close();
    for (const trigger of this.#triggers.splice(0)) trigger.dispose();
    this.countSleepers(-this.#sleepers);
  }
}
