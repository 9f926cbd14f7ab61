// Each leak is explained, and then its remedy is followed, which must free the object.
import { autorun, computed, makeAutoObservable, makeObservable, reaction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { makeViewModel, own, release, weakAutorun, weakReaction } from 'weakbind';
import { expectCollected, findRetainers } from 'weakbind/testing';
import { dropped, failureOf } from '../failure.js';

class Catalogue {
  items = ['a'];
  constructor() {
    makeAutoObservable(this);
  }
}

/** A store of its own for each test, which lives until the spec ends. */
const stores = [];

function newStore() {
  stores.push(new Catalogue());
  return stores.at(-1);
}

class Search {
  constructor(store, declare) {
    Object.defineProperty(this, 'store', { value: store });
    declare(this);
  }
  get results() {
    return [...this.store.items];
  }
  get count() {
    return this.results.length;
  }
}

const auto = (search) => makeAutoObservable(search, { store: false });

describe('a getter that gives an object and reads a store', () => {
  const watched = (declare) => {
    const search = new Search(newStore(), declare);
    weakReaction(
      search,
      () => search.results,
      () => {},
    );
    return search;
  };

  it('is named with its weak observer, and makeViewModel frees it', async () => {
    const { path, advice } = await failureOf(() => watched(auto));
    expect(path).toMatch(
      /observers_ \(Set\) → getter Search.results, observed by a weakReaction → \w+ → Search$/,
    );
    expect(advice).toMatch(
      /^The getter Search.results depends on Catalogue.items, and is observed by a weakReaction.*\nDeclare the class with makeViewModel/,
    );
    await expectCollected(() => watched(makeViewModel));
  });

  it('is named by findRetainers too, with each observer, through other getters', async () => {
    const ref = dropped(
      () => new Search(newStore(), auto),
      (search) => {
        autorun(() => search.count);
        reaction(
          () => search.results,
          () => {},
          { name: 'results.log' },
        );
      },
    );
    expect(await findRetainers(ref)).toContain(
      'getter Search.results, observed by the reaction "results.log" and a plain autorun',
    );
  });

  it('is blamed on keepAlive when nothing observes it', async () => {
    const read = (keepAlive) => {
      const declare = (search) => makeObservable(search, { results: computed({ keepAlive }) });
      const search = new Search(newStore(), declare);
      expect(search.results).toEqual(['a']);
      return search;
    };
    const { advice } = await failureOf(() => read(true));
    expect(advice).toMatch(/^The getter Search.results .* has keepAlive.*\nTake keepAlive off/);
    await expectCollected(() => read(false));
  });
});

describe('a plain autorun', () => {
  it('is blamed when it reads a getter of makeViewModel, and weakAutorun frees it', async () => {
    const watched = (watch) => {
      const search = new Search(newStore(), makeViewModel);
      watch(search, () => search.count);
      return search;
    };
    const { path, advice } = await failureOf(() => watched((_, run) => autorun(run)));
    expect(path).toContain('observers_ (Set) → a plain autorun');
    expect(advice).toMatch(
      /^Catalogue.items holds a plain autorun that reads it.*\nCall the function that autorun returned, or use weakAutorun/,
    );
    await expectCollected(() => watched(weakAutorun));
  });

  it('is blamed for a value that it only read, and stopping it frees that', async () => {
    class Selection {
      current = new Search(undefined, () => {});
      constructor() {
        makeAutoObservable(this);
      }
    }
    const readBoth = (store, ref) => autorun(() => [store.items, ref.deref()?.current]);
    const selected = (after) => {
      const selection = new Selection();
      own(selection, readBoth(newStore(), new WeakRef(selection)));
      after?.(selection);
      return selection.current;
    };
    const { advice } = await failureOf(() => selected());
    expect(advice).toContain('It also reads Selection.current, and holds all that it reads.');
    await expectCollected(() => selected(release));
  });
});
