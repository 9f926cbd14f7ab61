import { Reaction, runInAction } from 'mobx';
import { Observable, type Subscriber } from 'rxjs';
import { noteHarmless } from '../lifetime/pins.js';
import { WeakCell } from '../lifetime/weak-cell.js';
import { resultOf, type Result } from '../mobx/change-counter.js';
import { WeakInputs } from '../mobx/weak-inputs.js';
import { checkHandler, checkOwner } from '../support/arguments.js';
import { weakForms, weakly } from './weakly.js';

/** Reads for one subscriber. Gives nothing if there is nothing new. */
type Reader<T> = () => Result<T> | undefined;

/**
 * The value of `read` now, and again after each action that changes it, for as long as `owner`
 * lives. A store that `read` reads holds neither the owner nor what is piped after it. At
 * `release(owner)` the stream completes.
 *
 * Subscribers run untracked, in an action. If `read` throws, the stream fails.
 *
 * @example
 * ```ts
 * fromObserved(this, () => this.query).pipe(debounceTime(300)).subscribe(this.find.execute);
 * ```
 */
export function fromObserved<O extends object, T>(owner: O, read: (this: O) => T): Observable<T>;
/**
 * The same, as an ordinary observable: what `read` reads holds `read` and each subscriber, until it
 * unsubscribes.
 */
export function fromObserved<T>(read: () => T): Observable<T>;
export function fromObserved<T>(first: object, second?: () => T): Observable<T> {
  // `queries.map(fromObserved)` passes an index too.
  if (typeof first === 'function' && typeof second !== 'function') return observe(first as () => T);
  if (second === undefined) checkHandler(first, 'read');
  checkOwner(first);
  checkHandler(second, 'read');
  return observeFor(first, second!.bind(first)).pipe(weakly(first));
}

function observe<T>(read: () => T): Observable<T> {
  const source = new Observable<T>((subscriber) => follow(subscriber, readerOf(read)));
  weakForms.set(source, (owner) => observeFor(owner, read));
  return source;
}

function observeFor<T>(owner: object, read: () => T): Observable<T> {
  const createReader = (): WeakCell<Reader<T>> => {
    const inputs = new WeakInputs('fromObserved', owner);
    return new WeakCell(
      owner,
      readerOf(() => inputs.read(read)),
    );
  };
  return observeThrough(new WeakCell(owner, createReader));
}

// The observables hold the closures made here, so this function must never see the owner.
function observeThrough<T>(createReader: WeakCell<() => WeakCell<Reader<T>>>): Observable<T> {
  const source = new Observable<T>((subscriber) => {
    const reader = createReader.get()?.();
    follow(subscriber, () => {
      const read = reader?.get();
      // This tells `weakly` that the owner has been collected, with no wait for a finalizer.
      if (!read) subscriber.complete();
      return read?.();
    });
  });
  return noteHarmless(source);
}

function readerOf<T>(read: () => T): Reader<T> {
  let last: { value: T } | undefined;
  return () => {
    const result = resultOf(read);
    if ('error' in result) return result;
    if (last && Object.is(last.value, result.value)) return undefined;
    last = result;
    return result;
  };
}

function follow<T>(subscriber: Subscriber<T>, reader: Reader<T>): void {
  // A bare Reaction, because inside an action `reaction` would put off the first value.
  const reaction = new Reaction('fromObserved', pull);
  function pull(): void {
    let result: Result<T> | undefined;
    reaction.track(() => (result = reader()));
    runInAction(() => {
      if (!result) return;
      if ('error' in result) subscriber.error(result.error);
      else subscriber.next(result.value);
    });
  }
  subscriber.add(() => reaction.dispose());
  // In one batch, or a reaction that the first read sets off could get a newer value in first.
  runInAction(pull);
}
