// What weakbind needs of MobX and MobX has no public name for. Its production builds mangle these
// names, differently in each release, so they are found by trying a reaction and a computed out.
import {
  _getGlobalState,
  $mobx,
  computed,
  createAtom,
  getAtom,
  isComputed,
  isObservable,
  isObservableArray,
  isObservableObject,
  isObservableProp,
  Reaction,
  runInAction,
  untracked,
  type IAtom,
  type IComputedValue,
} from 'mobx';
import { report } from '../lifetime/error-handler.js';
import { WeakbindError } from '../support/weakbind-error.js';

/** What a derivation can read. */
export type Source = IAtom | IComputedValue<unknown>;

interface Internals {
  /** The field that lists what a derivation read. */
  sources: string;
  /** The method that MobX calls during a write that may change what a reaction read. */
  onStale: string;
  /** The field that says whether a reaction is due, and its value when it is. */
  state: string;
  stale: unknown;
  /** The field with a computed's comparer. */
  equals: string;
}

/** `null` once the probe has failed. */
let internals: Internals | null | undefined;

/**
 * Whether this MobX is one that the functions below understand. If not, callers track as MobX
 * itself does: all still works, and some owners are held until they are released.
 */
export function knowsInternals(): boolean {
  if (internals !== undefined) return internals !== null;
  try {
    internals = probe();
  } catch (cause) {
    internals = null;
    const message =
      'weakbind does not know this version of MobX, so a store may keep alive a view model that ' +
      'reads it, until that is released. All else works. Update weakbind, or use an older MobX.';
    runInAction(() => report(new WeakbindError('reduced-weakness', message, { cause })));
  }
  return internals !== null;
}

function probe(): Internals {
  const atom = createAtom('probe');
  const compare = (a: unknown, b: unknown): boolean => a === b;
  const value = computed(() => atom.reportObserved(), { equals: compare });
  const equals = onlyField(value, (field) => field === compare);

  let isTold = false;
  tellWhenObserved(value, { setObserved: () => (isTold = true) });

  const reaction = createTracker('probe');
  const track = (): void =>
    reaction.track(() => {
      atom.reportObserved();
      value.get();
    });
  track();
  if (!isTold || !getterOf(value)) throw new Error('A computed lacks onBO or derivation.');
  const listsAtom = (field: unknown): boolean => Array.isArray(field) && field[0] === atom;
  const sources = onlyField(reaction, listsAtom);
  onlyField(value, (field, name) => name === sources && listsAtom(field));

  const called: string[] = [];
  for (const [name, member] of Object.entries(
    Object.getOwnPropertyDescriptors(Reaction.prototype),
  )) {
    if (typeof member.value !== 'function') continue;
    Object.defineProperty(reaction, name, { value: () => called.push(name), configurable: true });
  }
  const before: Record<string, unknown> = { ...reaction };
  atom.reportChanged();
  const state = onlyField(reaction, (field, name) => field !== before[name]);
  if (called.length !== 1)
    throw new Error(`A write called ${called.length} methods of a reaction.`);
  return { sources, onStale: called[0]!, state, stale: Reflect.get(reaction, state), equals };
}

function onlyField(object: object, matches: (field: unknown, name: string) => boolean): string {
  const names = Object.keys(object).filter((name) => matches(Reflect.get(object, name), name));
  if (names.length !== 1) throw new Error(`Expected one such field, and found ${names.length}.`);
  return names[0]!;
}

/** A reaction that only records what `track` reads. */
export function createTracker(name: string): Reaction {
  return new Reaction(name, doNothing, undefined, false);
}

function doNothing(): void {}

/** What a reaction, or a computed that is observed or was read in this batch, read in its last run. */
export function sourcesOf(derivation: object): readonly Source[] {
  return Reflect.get(derivation, internals!.sources) as Source[];
}

/**
 * A tracker that calls `onStale` during the write that may change what it read, not at the end of
 * the action. It calls once, and again only after another `track`.
 */
export function syncReaction(name: string, onStale: () => void): Reaction {
  return Object.assign(createTracker(name), { [internals!.onStale]: onStale });
}

/** Whether something that a reaction read is known to have changed. A computed is, once it is read. */
export function isStale(reaction: Reaction): boolean {
  return Reflect.get(reaction, internals!.state) === internals!.stale;
}

/** Whether two values of a computed are the same, by its `equals` option. */
export function areEqualFor(source: IComputedValue<unknown>, a: unknown, b: unknown): boolean {
  return (Reflect.get(source, internals!.equals) as (a: unknown, b: unknown) => boolean)(a, b);
}

interface Listener {
  setObserved(observed: boolean): unknown;
}

/**
 * Tells `listener` when an atom or a computed of weakbind's own gets its first observer, or loses its
 * last. MobX's public hooks would cost two sets and two closures for each.
 */
export function tellWhenObserved(source: Source, listener: Listener): void {
  const hooks = source as Partial<IAtom> & { listener?: Listener };
  hooks.listener = listener;
  hooks.onBO = onBO;
  hooks.onBUO = onBUO;
}

function onBO(this: { listener: Listener }): void {
  this.listener.setObserved(true);
}

function onBUO(this: { listener: Listener }): void {
  this.listener.setObserved(false);
}

// The names below are not mangled. Should one go, its function gives the answer that is always safe.

const state = (): { trackingDerivation?: unknown; trackingContext?: unknown } =>
  _getGlobalState() as object;

/** Whether a read is recorded now, by a reaction or a computed. */
export function isTracking(): boolean {
  return state().trackingDerivation !== null;
}

/** Whether a reaction is running, so that what is read now counts as observed. */
export function isInReaction(): boolean {
  return state().trackingContext !== null;
}

/** Whether `onBecomeObserved` or `onBecomeUnobserved` listens to a computed. */
export function hasHooks(source: IComputedValue<unknown>): boolean {
  const { onBOL, onBUOL } = source as Partial<IAtom>;
  return !!(onBOL?.size || onBUOL?.size);
}

/** Calls those listeners, unless MobX itself sees the computed as observed. */
export function callHooks(source: IComputedValue<unknown>, observed: boolean): void {
  const hooks = source as Partial<IAtom>;
  if (hooks.isBeingObserved) return;
  if (observed) hooks.onBO?.();
  else hooks.onBUO?.();
}

type Getter = (this: object) => unknown;

/** The function of a computed, as its author wrote it. MobX keeps this name for other libraries. */
export function getterOf(source: object): Getter | undefined {
  return (source as { derivation?: Getter }).derivation;
}

/** The same, of a computed property. */
export function derivationOf(object: object, key: PropertyKey): Getter | undefined {
  return getterOf(getAtom(object, key));
}

/** Whether an observable array can give another item with no edit, as mobx-state-tree's references do. */
export function resolvesItems(array: object): boolean {
  return !!(array as { [$mobx]: { dehancer?: unknown } })[$mobx].dehancer;
}

/** The atom of an observable property that only stores its value: no getter, and no reference to resolve. */
export function storedField(holder: unknown, key: string | number): IAtom | undefined {
  return untracked(() => {
    // `getAtom` refuses an empty key.
    if (!key || !isObservableObject(holder) || !isObservableProp(holder, key)) return undefined;
    const atom = getAtom(holder, key) as IAtom & { dehancer?: unknown };
    return isComputed(atom) || atom.dehancer ? undefined : atom;
  });
}

/** Whether an observable makes observable copies of what it is given under `key`, as most do. */
export function copiesDeeply(holder: object, key: unknown): boolean {
  if (typeof key !== 'string' || !isObservableObject(holder) || !isObservableProp(holder, key))
    return true;
  // The function that makes the copies has a mangled name, so it is known by what it does.
  return Object.values(getAtom(holder, key)).some((member: unknown) => {
    const copy = typeof member === 'function' && (member as (value: unknown) => unknown)([[]]);
    return isObservableArray(copy) && isObservable(copy[0]);
  });
}
