import {
  getAtom,
  isAction,
  isComputedProp,
  isFlow,
  isObservableObject,
  isObservableProp,
  override,
  runInAction,
  type AnnotationMapEntry,
  type AnnotationsMap,
  type CreateObservableOptions,
  type IComputedValue,
} from 'mobx';
import { annotate, inferenceFor, unannotate, type Annotations } from '../mobx/annotate.js';
import { WeakGetter } from '../mobx/weak-getter.js';
import { checkOptions, refuse } from '../support/arguments.js';
import { membersOf, type Member } from './members.js';

/** What the constructors that have run so far chose for each view model. */
const declarations = new WeakMap<object, Declaration>();
/** The method that each action or flow on a prototype was made from. */
const plainMethods = new WeakMap<object, unknown>();

/**
 * Makes fields observable, methods actions, generators flows and getters cached, as MobX's
 * `makeAutoObservable` does, and with the same arguments. Unlike it, it works in subclasses, and a
 * store that a getter reads does not keep the view model alive.
 *
 * Call it in the constructor of each class that has fields of its own.
 *
 * @example
 * ```ts
 * class Basket {
 *   net = 0;
 *   constructor() {
 *     makeViewModel(this);
 *   }
 *   get total() {
 *     return this.net * rates.tax;
 *   }
 * }
 * ```
 */
export function makeViewModel<T extends object, AdditionalKeys extends PropertyKey = never>(
  target: T,
  overrides?: AnnotationsMap<T, NoInfer<AdditionalKeys>>,
  options?: CreateObservableOptions,
): T {
  if (!target || typeof target !== 'object' || !Object.isExtensible(target)) {
    const remedy = 'Call makeViewModel(this) in the constructor.';
    refuse('invalid-argument', 'target', 'an object that is not frozen or sealed', target, remedy);
  }
  checkOptions(overrides ?? undefined, {}, 'overrides');
  checkOptions(options, { autoBind: 'boolean', deep: 'boolean', name: 'string' });

  const declaration = declarations.get(target) ?? new Declaration();
  declarations.set(target, declaration);
  runInAction(() => declaration.extend(target, (overrides ?? {}) as Annotations, options));
  return target;
}

/**
 * A base class's constructor already sees the getters and methods of its subclass, but not its
 * fields or its overrides. So a later call annotates what is new, and redoes what it has a say in.
 */
class Declaration {
  /** Each member that has been met, with its override, or `true` if it had none. */
  readonly #chosen = new Map<PropertyKey, AnnotationMapEntry>();
  #options: CreateObservableOptions | undefined;

  extend(target: object, overrides: Annotations, options?: CreateObservableOptions): void {
    const isLater = isObservableObject(target);
    if (options) this.#options = { ...this.#options, ...options };
    const inferred = isLater && this.#options ? inferenceFor(this.#options) : true;
    const members = membersOf(target);
    const annotations: Annotations = {};

    for (const [key, member] of members) {
      const isGiven = Object.hasOwn(overrides, key) && overrides[key] !== override;
      if (!isGiven && !this.#needsAnnotation(target, key, member, options)) continue;
      const chosen = isGiven ? overrides[key]! : (this.#chosen.get(key) ?? true);
      if (isLater) reset(target, key, member, chosen);
      this.#chosen.set(key, chosen);
      annotations[key] = chosen === true ? inferred : chosen;
    }
    annotate(target, annotations, options);

    for (const key of Reflect.ownKeys(annotations)) {
      const { holder, descriptor } = members.get(key)!;
      if (isComputedProp(target, key as string)) weaken(target, key);
      else if (holder !== target) rememberMethod(holder, key, descriptor.value);
    }
  }

  #needsAnnotation(
    target: object,
    key: PropertyKey,
    { holder, descriptor }: Member,
    options: CreateObservableOptions | undefined,
  ): boolean {
    const chosen = this.#chosen.get(key);
    if (chosen === false || !descriptor.configurable) return false;
    // A field is new, or a subclass has declared it again. What MobX has made of one is no field.
    if (holder === target && 'value' in descriptor) return !!descriptor.enumerable || !chosen;
    if (isObservableProp(target, key as string)) return false;
    if (typeof descriptor.value === 'function' && options?.autoBind)
      return (chosen ?? true) === true;
    if (typeof descriptor.value === 'function' && this.#options?.autoBind) return !chosen;
    return !chosen && !isWrapped(descriptor.value ?? (descriptor.get ? undefined : descriptor.set));
  }
}

/** MobX keeps its computed and its setter, so its own functions see the property as they expect. */
function weaken(target: object, key: PropertyKey): void {
  const computed = getAtom(target, key) as unknown as IComputedValue<unknown>;
  let getter: WeakGetter<unknown> | undefined;
  Object.defineProperty(target, key, {
    get: () => (getter ??= new WeakGetter(target, computed)).get(),
  });
}

function isWrapped(method: unknown): boolean {
  return isAction(method) || isFlow(method);
}

function rememberMethod(prototype: object, key: PropertyKey, before: unknown): void {
  if (typeof before !== 'function') return;
  const after = Reflect.get(prototype, key) as object;
  if (after !== before) plainMethods.set(after, before);
}

/** Puts a member back as its class wrote it, so that MobX can annotate it anew. */
function reset(target: object, key: PropertyKey, member: Member, chosen: AnnotationMapEntry): void {
  const { holder, descriptor } = member;
  const plain = { configurable: true, writable: true };
  if (holder === target && descriptor.enumerable && 'value' in descriptor) {
    if (isObservableProp(target, key as string) || key in Reflect.getPrototypeOf(target)!) {
      unannotate(target, key, descriptor);
    }
  } else if (isComputedProp(target, key as string)) {
    unannotate(target, key);
  } else if (isObservableProp(target, key as string)) {
    unannotate(target, key, { ...plain, enumerable: true, value: Reflect.get(target, key) });
  } else {
    // The prototype's action is shared with other instances, so this one gets the plain method.
    const inherited = membersOf(Reflect.getPrototypeOf(target)!).get(key)?.descriptor;
    const value = chosen === true ? undefined : plainMethods.get(inherited?.value as object);
    unannotate(target, key, value ? { ...plain, value } : inherited ? undefined : descriptor);
  }
}
