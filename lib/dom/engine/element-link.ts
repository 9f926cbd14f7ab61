import { Reaction } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import { WeakSubscription } from '../../lifetime/weak-subscription.js';
import { knowsInternals, sourcesOf } from '../../mobx/internals.js';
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

  /** Whether its last run read no observable, so that it can never be due. */
  get isIdle(): boolean {
    return knowsInternals() && !sourcesOf(this).length;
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
  /** An idle reaction for the next watcher. MobX makes the first run of a reaction its dearest. */
  #spare: WatcherReaction | undefined;

  constructor(owner: Node, side: ElementSide) {
    super(owner, side);
    this.onEnd(this.#end.bind(this));
  }

  add(side: ElementSide, watcher: ElementSide['watchers'][number]): WatcherReaction {
    const reaction = this.#spare ?? new WatcherReaction(this, 0);
    this.#spare = undefined;
    reaction.slot = side.watchers.push(watcher) - 1;
    this.#reactions.push(reaction);
    return reaction;
  }

  remove(side: ElementSide, reaction: WatcherReaction): void {
    this.#takeOut(side, reaction);
    reaction.dispose();
  }

  /** Takes back a reaction that has just run and is idle. */
  recycle(side: ElementSide, reaction: WatcherReaction): void {
    this.#takeOut(side, reaction);
    this.#spare = reaction;
  }

  countSleepers(change: number): void {
    this.#sleepers += change;
    sleepers.count += change;
  }

  #takeOut(side: ElementSide, reaction: WatcherReaction): void {
    const lastReaction = this.#reactions.pop()!;
    const lastWatcher = side.watchers.pop()!;
    if (lastReaction !== reaction) {
      const slot = (lastReaction.slot = reaction.slot);
      this.#reactions[slot] = lastReaction;
      side.watchers[slot] = lastWatcher;
    }
  }

  #end(side: ElementSide | undefined): void {
    side?.close();
    for (const reaction of this.#reactions.splice(0)) reaction.dispose();
    this.countSleepers(-this.#sleepers);
  }
}
