import {
  getAtom,
  isAction,
  isComputedProp,
  isFlow,
  isObservableObject,
  isObservableProp,
  override,
  type AnnotationMapEntry,
  type CreateObservableOptions,
  type IComputedValue,
} from 'mobx';
import {
  allowReadsOutsideReactions,
  annotate,
  inferenceFor,
  isMobxKey,
  legacyDecoratorsOf,
  unannotate,
  type Annotations,
} from '../mobx/annotate.js';
import { WeakGetter } from '../mobx/weak-getter.js';
import { explains } from '../support/explanations.js';
import { lineageOf } from '../support/property-names.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { isViewModel, isViewModelPrototype } from './view-model.js';

/** The method that each action or flow on a prototype was made from. */
const plainMethods = new WeakMap<object, unknown>();

/**
 * What the calls of `makeViewModel` have chosen for one object. A base class's constructor already
 * sees the getters and methods of its subclass, but not its fields or its overrides. So a later
 * call annotates what is new, and redoes what it has a say in.
 */
export class Declaration {
  readonly #target: object;
  /** Each member that has been annotated, with its override, or `true` if it had none. */
  readonly #chosen: Annotations = {};
  #options: CreateObservableOptions | undefined;

  constructor(target: object) {
    this.#target = target;
  }

  /** Call it in an action. */
  extend(overrides: Annotations, options?: CreateObservableOptions): void {
    const target = this.#target;
    const isLater = isObservableObject(target);
    if (options) this.#options = { ...this.#options, ...options };
    const inferred = isLater && this.#options ? inferenceFor(this.#options) : true;
    const members = membersOf(target);
    const decorators = legacyDecoratorsOf(target);
    const annotations: Annotations = {};

    for (const [key, member] of members) {
      const isGiven = Object.hasOwn(overrides, key) && overrides[key] !== override;
      if (!isGiven && !this.#isDue(key, member, !!options?.autoBind)) continue;
      const chosen = isGiven
        ? overrides[key]!
        : (entryOf(this.#chosen, key) ?? entryOf(decorators, key) ?? true);
      if (isLater) this.#reset(key, member, chosen);
      this.#chosen[key] = chosen;
      annotations[key] = chosen === true ? inferred : chosen;
    }
    annotate(target, annotations, options);

    for (const key of Reflect.ownKeys(annotations)) {
      const { holder, descriptor } = members.get(key)!;
      if (isComputedProp(target, key)) weaken(target, key);
      else if (holder !== target) rememberMethod(holder, key, descriptor.value);
      else if (explains) allowReadsOutsideReactions(target, key, isPart);
    }
  }

  /** Whether a member that the call does not name has to be annotated. */
  #isDue(key: PropertyKey, member: Member, startsBinding: boolean): boolean {
    const { holder, descriptor } = member;
    const chosen = entryOf(this.#chosen, key);
    const isNew = chosen === undefined;
    if (chosen === false || !descriptor.configurable) return false;
    // MobX would have made an accessor of it, so it is new, or a subclass has declared it again.
    if (this.#isField(member)) return true;
    if (isObservableProp(this.#target, key)) return false;

    const isMethod = holder !== this.#target && typeof descriptor.value === 'function';
    if (isMethod && this.#options?.autoBind) return isNew || (startsBinding && chosen === true);
    // An earlier instance, a decorator or a base class may have made it an action already.
    const code: unknown = descriptor.value ?? Reflect.get(descriptor, 'set');
    return isNew && (!!descriptor.get || !(isAction(code) || isFlow(code)));
  }

  #isField({ holder, descriptor }: Member): boolean {
    return holder === this.#target && !!descriptor.enumerable && 'value' in descriptor;
  }

  /** Puts a member back as its class wrote it, so that MobX can annotate it anew. */
  #reset(key: PropertyKey, member: Member, chosen: AnnotationMapEntry): void {
    const target = this.#target;
    const prototype = Reflect.getPrototypeOf(target) ?? {};
    const isObserved = isObservableProp(target, key);
    const plain = { configurable: true, writable: true };

    if (this.#isField(member)) {
      if (isObserved || key in prototype) unannotate(target, key, member.descriptor);
    } else if (isComputedProp(target, key)) {
      unannotate(target, key, key in prototype ? undefined : member.descriptor);
    } else if (isObserved) {
      const value: unknown = Reflect.get(target, key);
      unannotate(target, key, { ...plain, enumerable: true, value });
    } else if (!(key in prototype)) {
      unannotate(target, key, member.descriptor);
    } else {
      // The prototype's action is shared with other instances, so an override gets the plain method.
      const inherited = membersOf(prototype).get(key)?.descriptor.value as object;
      const value = chosen === true ? undefined : plainMethods.get(inherited);
      unannotate(target, key, value ? { ...plain, value } : undefined);
    }
  }
}

function entryOf(annotations: Annotations, key: PropertyKey): AnnotationMapEntry | undefined {
  return Object.hasOwn(annotations, key) ? annotations[key] : undefined;
}

/** MobX keeps its computed and its setter, so its own functions see the property as they expect. */
function weaken(target: object, key: PropertyKey): void {
  const computed = getAtom(target, key) as unknown as IComputedValue<unknown>;
  const getter = new WeakGetter(target, computed);
  Object.defineProperty(target, key, { get: getter.get.bind(getter) });
}

/** A command, a validation or the like, which a view hands to a hook as a constant: `useCommand(list.save)`. */
function isPart(value: unknown): boolean {
  return value instanceof Object && vueSkipKey in value && !isViewModel(value);
}

function rememberMethod(prototype: object, key: PropertyKey, before: unknown): void {
  if (typeof before !== 'function') return;
  const after = Reflect.get(prototype, key) as object;
  if (after !== before) plainMethods.set(after, before);
}

/** A field, a getter, a setter or a method, as an object has it now. */
export interface Member {
  readonly descriptor: PropertyDescriptor;
  /** The object itself, or the nearest prototype that has the member. */
  readonly holder: object;
}

/** The members of an object and of its classes, short of `ViewModel` and the platform's classes. */
function membersOf(target: object): Map<PropertyKey, Member> {
  const members = new Map<PropertyKey, Member>();
  for (const holder of lineageOf(target)) {
    if (holder !== target && !isUsers(holder)) break;
    for (const key of Reflect.ownKeys(holder)) {
      if (key === 'constructor' || isMobxKey(key) || members.has(key)) continue;
      members.set(key, { holder, descriptor: Object.getOwnPropertyDescriptor(holder, key)! });
    }
  }
  return members;
}

function isUsers(prototype: object): boolean {
  if (isViewModelPrototype(prototype)) return false;
  // That of `Object.create(prototype)` has only the `constructor` that it inherits.
  if (!Object.hasOwn(prototype, 'constructor')) return true;
  const name = prototype.constructor.name;
  const isGlobal = Reflect.get(globalThis, name) === prototype.constructor;
  return !isGlobal || Object.prototype.propertyIsEnumerable.call(globalThis, name);
}
