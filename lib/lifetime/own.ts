import { checkOwner, hasMethod, isObject, refuse } from '../support/arguments.js';
import { attempt, report } from './error-handler.js';
import { OwnedSubscription, releaseAll } from './owner-record.js';
import { mayPin, notePossiblePin } from './pins.js';
import { disposeKey, type Subscription } from './subscription.js';
import { WeakSubscription } from './weak-subscription.js';

/** Each owner's disposables. Keyed by the owner, so a disposable may point back at it. */
const resources = new WeakMap<object, Map<object, OwnedResource>>();
/** The entries that will end each disposable. */
const entries = new WeakMap<object, Set<OwnedResource>>();

class OwnedResource extends OwnedSubscription {
  readonly #resource: WeakRef<object>;

  constructor(owner: object, resource: object, signal?: AbortSignal) {
    super(owner, signal);
    this.#resource = new WeakRef(resource);
    if (this.closed) {
      endResource(resource);
    } else {
      resources.set(
        owner,
        (resources.get(owner) ?? new Map<object, OwnedResource>()).set(resource, this),
      );
      entries.set(resource, (entries.get(resource) ?? new Set<OwnedResource>()).add(this));
    }
  }

  protected end(owner: object | undefined): void {
    const resource = this.#resource.deref();
    if (!resource) return;
    if (owner) resources.get(owner)?.delete(resource);
    if (entries.get(resource)?.delete(this)) endResource(resource);
  }
}

const endings = [disposeKey, 'dispose', 'unsubscribe'] as const;

export function isDisposable(resource: object): boolean {
  return endings.some((name) => hasMethod(resource, name));
}

/** Calls a function. Disposes an object, if it can be disposed, and releases it. */
export function endResource(resource: object): void {
  if (typeof resource === 'function') return attempt(resource as () => unknown);
  attempt(() => {
    for (const name of endings) if (hasMethod(resource, name)) return resource[name]();
  });
  releaseAll(resource);
}

/**
 * Keeps a disposable alive for as long as its owner, and ends it once. A function is called. An
 * object is disposed (by `Symbol.dispose`, `dispose` or `unsubscribe`) and released. A promise
 * stands for what it resolves to, which is ended at once if it comes after the release.
 *
 * That happens at `release(owner)`, or after the owner is collected if something else still keeps
 * the disposable alive. A disposable that is collected along with its owner is never ended, so do
 * not count on `own` alone to stop a timer or close a socket.
 *
 * @example
 * ```ts
 * readonly details = own(this, new DetailsPanel(this));
 * ```
 */
export function own<R extends object>(owner: object, resource: R): R {
  checkOwner(owner);
  if (!isObject(resource)) {
    refuse('invalid-argument', 'resource', 'an object or a clean-up function', resource);
  }
  if (isPromise(resource)) ownWhenReady(new WeakSubscription(owner, owner), resource);
  else notePossiblePin(hold(owner, resource));
  return resource;
}

/** Whether this is a promise of a clean-up, and not itself something to dispose. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return hasMethod(value, 'then') && hasMethod(value, 'catch') && !isDisposable(value);
}

// The promise holds the closures made here, so this function must never see the owner.
function ownWhenReady(link: WeakSubscription<object>, promise: Promise<unknown>): void {
  const take = (resource: unknown): void => {
    const owner = link.get();
    link.subscription.dispose();
    if (!isObject(resource)) return;
    if (owner) notePossiblePin(hold(owner, resource));
    else endResource(resource);
  };
  promise.then(take, (error) => take(report(error)));
}

/** `own`, with a handle and a signal that end it early. Neither holds the owner or the disposable. */
export function hold(owner: object, resource: object, signal?: AbortSignal): Subscription {
  return resources.get(owner)?.get(resource) ?? new OwnedResource(owner, resource, signal);
}

/** The disposables that were given to `own` with this owner. */
export function ownedBy(owner: object): object[] {
  const held = [...(resources.get(owner) ?? [])];
  return held.filter(([, entry]) => mayPin(entry)).map(([resource]) => resource);
}

/** Takes a disposable that has ended by itself away from its owners, who will not end it again. */
export function disown(resource: object): void {
  const held = entries.get(resource);
  entries.delete(resource);
  held?.forEach((entry) => entry.dispose());
}
