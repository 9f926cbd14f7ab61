// MobX annotates each member of an object once, with one set of options. A class and its subclass
// each have their own say, so these functions lift both restrictions.
import {
  _allowStateReadsEnd,
  _allowStateReadsStart,
  _getGlobalState,
  $mobx,
  computed,
  isObservableObject,
  makeObservable,
  observable,
  remove,
  type AnnotationMapEntry,
  type CreateObservableOptions,
} from 'mobx';
import { lineageOf } from '../support/property-names.js';

export type Annotations = Record<PropertyKey, AnnotationMapEntry>;

/** `makeObservable`, but the properties stay configurable, so that a subclass can declare them again. */
export function annotate(
  target: object,
  annotations: Annotations,
  options?: CreateObservableOptions,
): void {
  // `configure` can set this, but cannot say what to set it back to.
  const settings = _getGlobalState() as { safeDescriptors: boolean };
  const { safeDescriptors } = settings;
  settings.safeDescriptors = false;
  // MobX 6 refuses annotations for an object that has legacy decorators, so those are hidden meanwhile.
  const key = decoratorsKeyOf(target);
  const decorators = key && { ...legacyDecoratorsOf(target) };
  if (key)
    Object.defineProperty(target, key, { value: undefined, configurable: true, writable: true });
  try {
    makeObservable(target, annotations, isObservableObject(target) ? undefined : options);
  } finally {
    settings.safeDescriptors = safeDescriptors;
    if (decorators) {
      for (const name of Reflect.ownKeys(annotations)) delete decorators[name];
      Reflect.set(target, key, decorators);
    }
  }
}

/** Keeps `observableRequiresReaction` from warning of a field whose value passes `test`. It stays observable. */
export function allowReadsOutsideReactions(
  target: object,
  key: PropertyKey,
  test: (value: unknown) => boolean,
): void {
  const settings = _getGlobalState() as { observableRequiresReaction: boolean };
  if (!settings.observableRequiresReaction) return;
  const { get } = Object.getOwnPropertyDescriptor(target, key) as { get?: () => unknown };
  if (!get) return;
  const read = (): unknown => {
    const before = _allowStateReadsStart(true);
    const value = get.call(target);
    _allowStateReadsEnd(before);
    return value;
  };
  if (test(read())) Object.defineProperty(target, key, { get: read });
}

/** The annotations that `experimentalDecorators` have noted, and that have yet to be applied. */
export function legacyDecoratorsOf(target: object): Annotations {
  const key = decoratorsKeyOf(target);
  return key ? (Reflect.get(target, key) as Annotations) : {};
}

export function isMobxKey(key: PropertyKey): key is symbol {
  return typeof key === 'symbol' && /^mobx[ -]/.test(key.description ?? '');
}

/** Legacy decorators went with MobX 7, as did `observable.ref`. */
function decoratorsKeyOf(target: object): symbol | undefined {
  if (!('ref' in observable)) return undefined;
  for (const holder of lineageOf(target)) {
    for (const key of Object.getOwnPropertySymbols(holder)) {
      if (key.description === 'mobx-stored-annotations') return key;
    }
  }
}

/** Makes MobX forget a member, and leaves `descriptor`, if any, as the target's own property. */
export function unannotate(
  target: object,
  key: PropertyKey,
  descriptor?: PropertyDescriptor,
): void {
  // MobX removes only own properties.
  Object.defineProperty(target, key, { value: undefined, configurable: true });
  remove(target, key as string);
  if (descriptor) Object.defineProperty(target, key, descriptor);
}

/** What the annotation `true` stands for in an object that was made observable with `options`. */
export function inferenceFor(options: CreateObservableOptions): AnnotationMapEntry {
  const administration = (given: CreateObservableOptions): Annotations =>
    Reflect.get(makeObservable({}, {}, given), $mobx) as Annotations;
  const marked = administration({ defaultDecorator: computed });
  const name = Object.keys(marked).find((key) => marked[key] === computed);
  return name ? administration(options)[name]! : true;
}
