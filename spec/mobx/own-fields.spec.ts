// A getter observes its owner's own numbers and text directly, until it first reads anything else.
import { autorun, getObserverTree, observable, runInAction, untracked } from 'mobx';
import { expect, it } from 'vitest';
import { makeViewModel, weakAutorun } from 'weakbind';
import { alive, dropped } from '../lifetime/fixtures.js';

class Line {
  count = 1;
  isTaxed = false;
  note = null;
  seen = [];
  constructor(store) {
    this.store = store;
    makeViewModel(this, { store: false, seen: false });
  }
  get rate() {
    return this.isTaxed ? this.store.rate : 1;
  }
  get total() {
    return this.count * this.rate;
  }
  get label() {
    return `${this.count} ${this.note?.text}`;
  }
}

/** How many steps lead from a field to the reaction that reads its getter. */
const depthOf = ({ observers }) => (observers ? 1 + depthOf(observers[0]) : 0);

it('puts no input between a getter and its own fields, until it reads a store', () => {
  const store = observable({ rate: 1 });
  const line = new Line(store);
  const stop = autorun(() => line.seen.push(line.rate));
  const before = depthOf(getObserverTree(line, 'isTaxed'));
  runInAction(() => (line.isTaxed = true));
  // An input's reaction is the end of what MobX sees.
  expect([before, depthOf(getObserverTree(line, 'isTaxed'))]).toEqual([2, 1]);

  runInAction(() => (store.rate = 2));
  runInAction(() => (line.isTaxed = false));
  stop();
  expect(line.seen).toEqual([1, 2, 1]);
  expect([getObserverTree(store, 'rate'), getObserverTree(line, 'isTaxed')].map(depthOf)).toEqual([
    0, 0,
  ]);
});

it('frees a view model whose getter comes to read a store, though its value stays the same', async () => {
  const store = observable({ rate: 1 });
  const open = (react, key) => {
    const line = new Line(store);
    // This holds the line through its own fields, which the store must not come to reach.
    autorun(() => [line.count, line.isTaxed]);
    react(line, () => line.seen.push(line[key]));
    runInAction(() => (line.isTaxed = true));
    return line;
  };
  const strongly = (_, run) => autorun(run);
  const kept = open(weakAutorun, 'total');
  const refs = [weakAutorun, strongly].flatMap((react) =>
    ['rate', 'total'].map((key) => dropped(() => open(react, key))),
  );
  expect(await alive(...refs)).toEqual([false, false, true, true]);
  runInAction(() => (store.rate = 3));
  expect([kept.seen, refs[3].deref().seen]).toEqual([
    [1, 3],
    [1, 3],
  ]);
});

it('lets no reader reach the view model through a field that comes to point back at it', async () => {
  const store = observable({ rate: 1 });
  // It has only a weak hold on the line, as a binding has.
  const watch = (ref, key) => autorun(() => [store.rate, ref.deref()?.[key]]);
  const open = (key) => {
    const line = new Line(store);
    watch(new WeakRef(line), key);
    runInAction(() => (line.note = new (class Note {})()));
    line.note.line = line;
    return line;
  };
  const refs = ['label', 'note'].map((key) => dropped(() => open(key)));
  expect([await alive(...refs), store.rate]).toEqual([[false, true], 1]);
});

it('leaves no cache behind when a reaction reads a getter untracked', () => {
  const store = observable({ rate: 1 });
  const line = new Line(store);
  runInAction(() => (line.isTaxed = true));
  const stop = autorun(() => [line.count, untracked(() => line.total)]);
  expect(getObserverTree(store, 'rate').observers).toBeUndefined();
  runInAction(() => (store.rate = 2));
  expect(line.total).toBe(2);
  stop();
});
