import { runInAction } from 'mobx';
import { attempt, report } from '../../lifetime/error-handler.js';
import { recordOf } from '../../lifetime/owner-record.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { afterReactions } from '../../mobx/after-reactions.js';
import { isObject } from '../../support/arguments.js';
import { explains } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { ElementLink, type ElementSide } from './element-link.js';
import { addBinding, removeBinding, type NodeBinding } from './node-bindings.js';
import { isPresent, observe, pageOf } from './presence.js';
import { unshadowed } from './unshadowed.js';
import { Watcher, type WatcherHost } from './watcher.js';

/** Shared by each binding that has no parts. Nothing is ever added to it. */
const none: never[] = [];

/** For `inspect`, the element whose binding reported each error. A logged error must not keep it. */
export const errorSources = new WeakMap<object, { deref(): object | undefined }>();

/** What a binding keeps current, as `watch` returns it. */
export type BindingPart = Pick<Watcher<unknown, never>, 'run' | 'suspend' | 'close'>;

/** A watcher, or a clean-up. */
type Part = BindingPart | (() => unknown);

/** What the rows of a list share with it, so that each of their bindings has one field for it all. */
type Shared = Pick<Binding, 'host' | 'link' | 'watchers'>;

/**
 * What one `data-bind` attribute, or one call of a typed function, does to a node. The node holds
 * it, and it holds the node, the view model and every callback: sources reach it only weakly.
 */
export class Binding<N extends Node = Node> implements ElementSide, NodeBinding, WatcherHost {
  readonly node: N;
  readonly attribute: string | undefined;
  /** Whether the node has been found in a document. */
  seen: boolean;
  closed = false;
  /** For the devtools, where its paths start, and what its attribute was compiled with. */
  declare scope: object | undefined;
  declare origin: object | undefined;
  readonly #shared: Shared;
  #parts: Part[] = none;
  #wakers: (() => void)[] | undefined;

  constructor(node: N, attribute?: string, list?: Binding) {
    this.node = node;
    this.attribute = attribute;
    if (explains) this.scope = this.origin = undefined;
    this.seen = list ? list.seen : isPresent(node);
    addBinding(node, this);
    this.#shared = list
      ? list.#shared
      : { host: this, link: new ElementLink(node, this), watchers: [] };
  }

  /** The binding whose node owns the link: this one, or for a row, that of its outermost list. */
  get host(): Binding {
    return this.#shared.host;
  }

  get link(): ElementLink {
    return this.#shared.link;
  }

  /** The host's watchers that are awake, and those of its rows. */
  get watchers(): ElementSide['watchers'] {
    return this.#shared.watchers;
  }

  /** For the devtools, whether a watcher has let go of its sources until the next insertion. */
  get isAsleep(): boolean {
    return explains && this.#parts.some((part) => part instanceof Watcher && part.isAsleep);
  }

  /** The handle of a binding that is its own host. */
  get subscription(): Subscription {
    return this.link.subscription;
  }

  /**
   * Calls `write` with what `read` gives, now and after each change, unless it is the primitive that
   * was written last. `argument` lets all rows share one `read`.
   */
  watch<T, A = undefined>(
    read: (argument: A) => T,
    write: (value: T, node: N) => void,
    argument?: A,
  ): BindingPart {
    const watcher = new Watcher(this, read, write, argument as A);
    this.#add(watcher);
    watcher.run();
    return watcher;
  }

  /** Ends one `watch` before the binding ends. */
  unwatch(part: BindingPart): void {
    const at = this.#parts.lastIndexOf(part);
    if (at >= 0) this.#parts.splice(at, 1);
    part.close();
  }

  /** Listens on the node itself, so no weakness is needed. */
  on(type: string, listener: (event: Event) => void, options?: AddEventListenerOptions): void {
    unshadowed(this.node).addEventListener(type, listener, options);
    this.onClose(() => unshadowed(this.node).removeEventListener(type, listener, options));
  }

  onClose(cleanUp: () => unknown): void {
    if (this.closed) cleanUp();
    else this.#add(cleanUp);
  }

  /** Calls `wake` once, when the node is next put in a document, or a `lang` around it changes. */
  onNextInsertion(wake: () => void): void {
    observe(pageOf(this.node));
    if (!this.#wakers) this.link.countSleepers(1);
    this.#wakers ??= [];
    this.#wakers.push(wake);
  }

  suspend(): void {
    for (const part of this.#parts) if (typeof part !== 'function') part.suspend();
  }

  wake(): void {
    if (!isPresent(this.node)) return;
    this.seen = true;
    for (const wake of this.#takeWakers()) if (!this.closed) wake();
  }

  /** Runs each watcher again, for a change that MobX cannot see. */
  refresh(): void {
    for (const part of this.#parts) if (typeof part !== 'function') part.run();
  }

  /** Reports an error. One of ours says which attribute it came from. */
  fail(error: unknown): void {
    reportAt(this.node as Node as Element, this.attribute, error);
  }

  /** The same, once the action is over. It may yet remove this row, whose reads then need not make sense. */
  failLater(error: unknown): void {
    afterReactions(() => this.closed || this.fail(error));
  }

  dispose(): void {
    if (this.host === this) this.subscription.dispose();
    else this.close();
  }

  /** For the link. Everything else calls `dispose`. */
  close(): void {
    if (this.closed) return;
    this.closed = true;
    removeBinding(this.node, this);
    if (this.#wakers) this.#takeWakers();
    const parts = this.#parts;
    this.#parts = none;
    for (let at = parts.length - 1; at >= 0; at--) {
      const part = parts[at]!;
      if (typeof part === 'function') attempt(part);
      else part.close();
    }
  }

  #add(part: Part): void {
    // Most bindings have one part, and a push onto an empty array makes room for many.
    if (this.#parts === none) this.#parts = [part];
    else this.#parts.push(part);
  }

  #takeWakers(): (() => void)[] {
    const wakers = this.#wakers;
    this.#wakers = undefined;
    if (wakers) this.link.countSleepers(-1);
    return wakers ?? [];
  }
}

export function reportAt(element: Element, attribute: string | undefined, error: unknown): void {
  if (attribute !== undefined && error instanceof WeakbindError) {
    const text = attribute.length > 200 ? `${attribute.slice(0, 200)}…` : attribute;
    const place = `<${unshadowed(element).localName} data-bind="${text}">`;
    error = new WeakbindError(error.code, `${place}: ${error.message}`);
  }
  if (explains && isObject(error)) errorSources.set(error, recordOf(element).owner);
  report(error);
}

/** Makes a binding that its node owns. If `attach` throws, nothing is left of it. */
export function startBinding<N extends Node>(
  node: N,
  attach: (binding: Binding<N>) => void,
  attribute?: string,
): Subscription {
  const binding = new Binding(node, attribute);
  try {
    runInAction(() => attach(binding));
  } catch (error) {
    binding.dispose();
    throw error;
  }
  return binding.subscription;
}
