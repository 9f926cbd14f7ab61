import { isAction, isComputedProp, isObservableProp } from 'mobx';
import { expect, it } from 'vitest';
import { makeViewModel } from 'weakbind';

it("annotates what comes from Object.create's prototypes, and nothing of Object's", () => {
  const base = {
    add() {
      this.count++;
    },
  };
  const prototype = Object.create(base, {
    double: {
      configurable: true,
      get() {
        return this.count * 2;
      },
    },
  });
  const model = makeViewModel(Object.assign(Object.create(prototype), { count: 1 }));
  model.add();
  expect([isObservableProp(model, 'count'), isComputedProp(model, 'double')]).toEqual([true, true]);
  expect([isAction(model.add), isAction(model.toString), model.double]).toEqual([true, false, 4]);
});
