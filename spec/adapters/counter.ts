import { computed, getObserverTree, makeObservable, observable, runInAction } from 'mobx';
import { expect } from 'vitest';
import { own, RelayCommand, ViewModel, WeakEvent } from 'weakbind';
import { collectGarbage, findRetainers } from 'weakbind/testing';
import { forEachSpec } from '../support/clean-ups.js';

// These two outlive every view.
export let store: { rate: number };
export let ticked: WeakEvent;
forEachSpec(() => {
  store = observable({ rate: 1 });
  ticked = new WeakEvent();
});

export const observersOfStore = () => getObserverTree(store, 'rate').observers?.length ?? 0;
export const raiseRate = () => runInAction(() => store.rate++);

/** A view model that tells its life in `log`, which does not hold it. */
export class Counter extends ViewModel {
  count = 0;
  readonly add = new RelayCommand(this, (step: number) => (this.count += step), {
    canExecute: (step) => step > 0,
  });

  constructor(
    readonly log: string[] = [],
    readonly held?: unknown,
  ) {
    super();
    makeObservable(this, { count: observable, total: computed });
    ticked.on(this, () => runInAction(() => this.count++));
  }

  /** While this is observed, `store` holds the view model, and all that it holds. */
  get total() {
    return this.count * store.rate;
  }

  protected override onActivate(scope) {
    this.log.push('activate');
    own(scope, () => this.log.push('deactivate'));
  }

  protected override onDispose() {
    this.log.push('dispose');
  }
}

/** After a collection, the path that holds the first of these that is still alive. */
export async function retainersOf(refs: WeakRef<object>[]) {
  if (!refs.length) throw new Error('Nothing was made.');
  await collectGarbage();
  const index = refs.findIndex((ref) => ref.deref());
  return index < 0 ? [] : findRetainers(refs[index]);
}

/** Notes a weak reference to an object, and returns the object. */
export function noting<T extends object>(refs: WeakRef<object>[], object: T) {
  refs.push(new WeakRef(object));
  return object;
}

export const withCode = (code: string, text: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(text) });
