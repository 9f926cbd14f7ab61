import { isObject } from '../../support/arguments.js';
import { explains } from '../../support/explanations.js';
import type { ElementLink, ElementSide, WatcherReaction } from './element-link.js';
import { isPresent } from './presence.js';

/** The binding that a watcher is a part of. */
export interface WatcherHost {
  readonly node: Node;
  readonly link: ElementLink;
  readonly host: ElementSide;
  readonly closed: boolean;
  seen: boolean;
  onNextInsertion(wake: () => void): void;
  fail(error: unknown): void;
  failLater(error: unknown): void;
}

/** How many changes an element that was never in the document follows before it sleeps. */
const changesWhileUnseen = 100;
const asleep = -1;
const unwritten = {};

/** Keeps one aspect of an element current: a tracked read, then an untracked write. */
export class Watcher<T, A> {
  readonly #binding: WatcherHost;
  readonly #read: (argument: A) => T;
  readonly #write: (value: T, element: never) => void;
  readonly #argument: A;
  /** Absent while asleep, once closed, and if it reads no observable. */
  #reaction: WatcherReaction | undefined;
  #written: unknown = unwritten;
  /** How many it has followed while its element was never in the document, or else `asleep`. */
  #changes = 0;
  #isClosed = false;

  constructor(
    binding: WatcherHost,
    read: (argument: A) => T,
    write: (value: T, element: never) => void,
    argument: A,
  ) {
    this.#binding = binding;
    this.#read = read;
    this.#write = write;
    this.#argument = argument;
  }

  get isAsleep(): boolean {
    return explains && this.#changes === asleep;
  }

  onChange(): void {
    const binding = this.#binding;
    if (isPresent(binding.node)) {
      binding.seen = true;
    } else if (binding.seen || ++this.#changes > changesWhileUnseen) {
      // Each change reaches the element through `deref()`, which would keep it from being collected.
      return this.suspend();
    }
    this.run();
  }

  run(): void {
    const binding = this.#binding;
    if (binding.closed || this.#isClosed) return;
    const isNew = !this.#reaction;
    if (isNew) this.#changes = 0;
    this.#reaction ??= binding.link.add(binding.host, this);
    let value: unknown = unwritten;
    this.#reaction.track(() => {
      try {
        value = this.#read(this.#argument);
      } catch (error) {
        binding.failLater(error);
      }
    });
    // A value that is no observable's, such as a row's id, needs no reaction of its own.
    if (isNew && this.#reaction?.isIdle) {
      binding.link.recycle(binding.host, this.#reaction);
      this.#reaction = undefined;
    }
    if (value === unwritten || Object.is(value, this.#written) || binding.closed) return;
    this.#written = isObject(value) ? unwritten : value;
    try {
      this.#write(value as T, binding.node as never);
    } catch (error) {
      binding.fail(error);
    }
  }

  suspend(): void {
    if (!this.#reaction) return;
    this.#untrack();
    this.#changes = asleep;
    this.#binding.onNextInsertion(() => this.run());
  }

  close(): void {
    this.#isClosed = true;
    this.#untrack();
  }

  #untrack(): void {
    const reaction = this.#reaction;
    this.#reaction = undefined;
    if (reaction) this.#binding.link.remove(this.#binding.host, reaction);
  }
}
