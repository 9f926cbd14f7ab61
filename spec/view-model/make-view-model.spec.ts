import { autorun, isAction, isComputedProp, isObservableProp } from 'mobx';
import { expect, it } from 'vitest';
import { makeViewModel, ViewModel } from 'weakbind';

it('works in a subclass of ViewModel, and in a subclass of that', () => {
  class Base extends ViewModel {
    count = 1;
    constructor() {
      super();
      makeViewModel(this);
    }
    get total() {
      return this.count;
    }
    add() {
      this.count++;
    }
  }
  class Derived extends Base {
    override count = 2;
    extra = 10;
    constructor() {
      super();
      makeViewModel(this, {}, { autoBind: true });
    }
    override get total() {
      return super.total + this.extra;
    }
  }
  const derived = new Derived();
  const seen: number[] = [];
  autorun(() => seen.push(derived.total));
  const { add } = derived;
  add();
  expect(seen).toEqual([12, 13]);
  expect(isAction(add) && isComputedProp(derived, 'total')).toBe(true);
  expect(isObservableProp(derived, 'extra')).toBe(true);
});
