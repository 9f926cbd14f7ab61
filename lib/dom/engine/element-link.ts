import { Reaction } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import { WeakSubscription } from '../../lifetime/weak-subscription.js';
import { sleepers } from './presence.js';

/** The element's side of an `ElementLink`. A watcher stands at the same index as its reaction. */
export interface ElementSide {
  readonly watchers: { onChange(): void }[];
  close(): void;
}

/** The part of a watcher that observables hold. It reaches the element only through the link. */
export class WatcherReaction extends Reaction {
  constructor(
    readonly link: ElementLink,
    public slot: number,
  ) {
    super('binding', onInvalidate, report, false);
  }
}

// MobX calls this as a method of the reaction, which saves a closure for each binding.
function onInvalidate(this: WatcherReaction): void {
  this.link.get()?.watchers[this.slot]?.onChange();
}

/**
 * The one weak link between an element and the observables that it shows. The rows of a list share
 * the link of the list, which holds them anyway.
 */
export class ElementLink extends WeakSubscription<ElementSide> {
  readonly #reactions: WatcherReaction[] = [];
  /** This link's part of `sleepers.count`, to give back if the element is collected asleep. */
  #sleepers = 0;

  constructor(owner: Node, side: ElementSide) {
    super(owner, side);
    this.onEnd(this.#end.bind(this));
  }

  add(side: ElementSide, watcher: ElementSide['watchers'][number]): WatcherReaction {
    const reaction = new WatcherReaction(this, side.watchers.push(watcher) - 1);
    this.#reactions.push(reaction);
    return reaction;
  }

  remove(side: ElementSide, reaction: WatcherReaction): void {
    const lastReaction = this.#reactions.pop()!;
    const lastWatcher = side.watchers.pop()!;
    if (lastReaction !== reaction) {
      const slot = (lastReaction.slot = reaction.slot);
      this.#reactions[slot] = lastReaction;
      side.watchers[slot] = lastWatcher;
    }
    reaction.dispose();
  }

  countSleepers(change: number): void {
    this.#sleepers += change;
    sleepers.count += change;
  }

  #end(side: ElementSide | undefined): void {
    side?.close();
    for (const reaction of this.#reactions.splice(0)) reaction.dispose();
    this.countSleepers(-this.#sleepers);
  }
}
