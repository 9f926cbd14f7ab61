import { runInAction, type AnnotationsMap, type CreateObservableOptions } from 'mobx';
import { planMoves } from '../model/copied-model.js';
import { isList } from '../model/data.js';
import { checkOptions, refuse } from '../support/arguments.js';
import { Declaration } from './declaration.js';

const declarations = new WeakMap<object, Declaration>();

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
  if (!target || typeof target !== 'object' || isList(target) || !Object.isExtensible(target)) {
    const remedy = 'Call makeViewModel(this) in the constructor.';
    refuse('invalid-argument', 'target', 'an unfrozen object with fields', target, remedy);
  }
  checkOptions(overrides ?? undefined, {}, 'overrides');
  checkOptions(options, { autoBind: 'boolean', deep: 'boolean', name: 'string' });

  const declaration = declarations.get(target) ?? new Declaration(target);
  declarations.set(target, declaration);
  runInAction(() => {
    const moveFollowers = planMoves?.(target);
    declaration.extend(overrides ?? {}, options);
    moveFollowers?.();
  });
  return target;
}
