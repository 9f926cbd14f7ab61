import { deliver, type Recipient } from '../events/delivery.js';
import { chargeWatchers, type ChargeWatcher } from '../lifetime/charge.js';
import { attempt } from '../lifetime/error-handler.js';
import { recordOf, type OwnerRecord } from '../lifetime/owner-record.js';
import type { Subscription } from '../lifetime/subscription.js';
import { suspectsOf } from '../lifetime/suspects.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';
import { checkOptions, checkOwner, suspectOptions } from '../support/arguments.js';
import { warn } from '../support/explanations.js';
import { countCalls } from './count-calls.js';
import { Departures, type Kind } from './departures.js';
import { FullCollections } from './full-collections.js';

/** A class whose instances outlive their views. It holds none of them. */
export interface Leak {
  /** The name of the class, or for plain objects their keys, as in `{ title, rows }`. */
  readonly name: string;
  /** How many have outlived their views so far. */
  readonly count: number;
  /** What weakbind knows of that may hold them, each with its remedy. It cannot see a timer or a cache. */
  readonly suspects: readonly string[];
}

/** Options of `watchLeaks`. */
export interface WatchLeaksOptions<O = unknown> {
  /** Called once for each class, in place of the warning in the console. */
  onLeak?: (this: O, leak: Leak) => unknown;
}

/** Browsers and frameworks remember the last few views, such as the one that had the focus. */
const fewestToReport = 5;

/**
 * Warns of a class whose instances stay alive after their views have left, for as long as `owner`
 * lives. It watches the view models that a mount, an adapter or a router ends, and not those that the
 * app keeps. It forces no collection and delays none, so an idle page may never warn. With no
 * document, as on a server, it does nothing.
 *
 * @example
 * ```ts
 * watchLeaks(window, { onLeak: ({ name, count }) => telemetry.send({ name, count }) });
 * ```
 */
export function watchLeaks<O extends object>(
  owner: O,
  options?: WatchLeaksOptions<O>,
): Subscription {
  checkOwner(owner);
  checkOptions(options, { onLeak: 'function' });
  suspectOptions(options, ['onLeak']);
  if (!options && Object.hasOwn(owner, 'onLeak')) {
    warn('watchLeaks was given its options as its owner. Pass the owner first, such as window.');
  }
  const run = (options?.onLeak ?? warnOf) as Recipient<Leak>['run'];
  const link = new WeakSubscription<Recipient<Leak>>(owner, { owner, run });
  if (typeof document !== 'undefined') new LeakWatcher(link);
  return link.subscription;
}

/** `chargeWatchers` holds this, so it reaches the owner only through its link. */
class LeakWatcher {
  readonly #link: WeakSubscription<Recipient<Leak>>;
  readonly #departures = new Departures();
  readonly #reported = new WeakSet<Kind>();
  /** Only while there is something to watch. `collectGarbage` waits until no finalizer is left. */
  #collections: FullCollections | undefined;
  readonly #note: ChargeWatcher = (viewModel, event) => {
    this.#departures.note(viewModel, event);
    if (this.#departures.isEmpty) return;
    this.#collections ??= new FullCollections(() => attempt(() => this.#judge()));
  };

  constructor(link: WeakSubscription<Recipient<Leak>>) {
    this.#link = link;
    chargeWatchers.add(this.#note);
    link.onEnd(() => {
      chargeWatchers.delete(this.#note);
      this.#rest();
    });
  }

  #rest(): void {
    this.#collections?.stop();
    this.#collections = undefined;
  }

  async #judge(): Promise<void> {
    if (this.#departures.isEmpty) return this.#rest();
    const time = performance.now();
    this.#departures.countCollection();
    if (!this.#dueAt(time).length) return;
    const calls = await countCalls();
    for (const [kind, records] of this.#dueAt(time)) {
      // Not before now, since a `deref()` keeps its target through the collection under way.
      const viewModels = records.map(({ owner }) => owner.deref()).filter((it) => it !== undefined);
      const recipient = this.#link.get();
      if (!recipient || viewModels.length < fewestToReport) continue;
      this.#reported.add(kind);
      const suspects = viewModels
        .flatMap((it) => suspectsOf(it, calls.get(recordOf(it))))
        .map(({ reason, remedy }) => `${reason} ${remedy}`);
      const { name } = kind;
      deliver([recipient], { name, count: viewModels.length, suspects: [...new Set(suspects)] });
    }
  }

  #dueAt(time: number): [Kind, OwnerRecord[]][] {
    return [...this.#departures.overdueAt(time)].filter(
      ([kind, records]) => records.length >= fewestToReport && !this.#reported.has(kind),
    );
  }
}

function warnOf({ name, count, suspects }: Leak): void {
  const lines = [
    `${count} instances of ${name} are still alive, long after their views left.`,
    ...(suspects.length
      ? suspects
      : ['Look for a timer, a listener, an autorun or a cache that holds them.']),
    'In a test, expectNoLeaks shows what holds one. If the app keeps them on purpose, say so with { dispose: false }, or with keep in a route.',
  ];
  warn(lines.join('\n'));
}
