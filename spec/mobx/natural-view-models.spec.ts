// View models as a MobX user writes them. Each must be freed when dropped, and never go deaf when held.
import * as mobx from 'mobx';
import { autorun, computed, makeAutoObservable, reaction, runInAction } from 'mobx';
import { map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  AsyncCommand,
  CompositeCommand,
  Draft,
  makeViewModel,
  RelayCommand,
  weakAutorun,
  weakComputed,
  weakReaction,
} from 'weakbind';
import { fromObserved, weakly } from 'weakbind/rx';
import { must, rules, Validation } from 'weakbind/validation';
import { alive, dropped } from '../lifetime/fixtures.js';

const createStore = () =>
  makeAutoObservable({
    count: 1,
    get double() {
      return this.count * 2;
    },
    get range() {
      return Array.from({ length: this.count }, (_, index) => index);
    },
  });

function classFor(make, store) {
  class Row {
    quantity = 1;
    constructor(readonly parent) {
      make(this);
    }
    get price() {
      return this.quantity * store.count + this.parent.text.length;
    }
  }

  return class Page {
    text = '';
    heard = 0;
    rows = [new Row(this), new Row(this)];
    readonly load = new AsyncCommand(this, async () => {});
    readonly save = new RelayCommand(this, () => {}, { canExecute: () => this.isFirst });
    readonly cached = weakComputed(this, () => this.rows.slice(store.count));
    readonly draft = new Draft(this);
    readonly validation = new Validation(this, rules({ heard: [must(() => this.isFirst)] }));

    constructor() {
      make(this);
    }
    get query() {
      return `${this.text} ${store.count}`;
    }
    get isFirst() {
      return this.query.endsWith('1');
    }
    get total() {
      return this.rows.reduce((sum, row) => sum + row.price, 0);
    }
    get named() {
      return this.rows.filter(() => !this.text);
    }
    get page() {
      return this.rows.slice(store.count);
    }
    get created() {
      return store.range.map(() => new Row(this));
    }
    get checked() {
      if (store.count === 1) throw new Error('Not yet.');
      return store.count;
    }
  };
}

/** What a reaction may read. Each gives something else when `store.count` goes from 1 to 2. */
const reads = {
  'its getter over the store': (page) => page.query,
  'a getter over that getter': (page) => page.isFirst,
  'the store and its command': (page, store) => page.load.isRunning || store.count,
  "its command's predicate": (page) => page.save.canExecute(),
  'the getters of rows that point back': (page) => page.total,
  'the store and a list of such rows': (page, store) => page.named.length + store.count,
  "the store's own getters": (page, store) => page.rows.length + store.double + store.range.length,
  'a weakComputed that gives rows': (page) => page.cached.get(),
  'its validation': (page) => page.validation.isValid,
  'its getter through a draft': (page) => page.draft.value.query,
  'a getter that throws': (page) => {
    try {
      return page.checked;
    } catch (error) {
      return error;
    }
  },
  'a computed made in place': (page) => computed(() => page.total).get(),
};

/** These need `makeViewModel`. */
const objectReads = {
  'a getter that gives rows and reads the store': (page) => page.page,
  'a getter that makes rows': (page) => page.created.length,
};

const composite = new CompositeCommand();

/** Each calls `hear` once at the start, and once at each change. */
const readers = {
  weakAutorun: (page, read, hear) => weakAutorun(page, () => hear(read())),
  weakReaction: (page, read, hear) => weakReaction(page, read, hear, { fireImmediately: true }),
  'fromObserved with an owner': (page, read, hear) =>
    fromObserved(page, read).pipe(map(hear)).subscribe(),
  'fromObserved before weakly': (page, read, hear) =>
    fromObserved(read).pipe(weakly(page)).subscribe(hear),
  'an observed composite': (page, read, hear) =>
    composite.add(page, { canExecute: () => !hear(read()), execute() {} }),
};

function open(make, store, read, reader) {
  const page = new (classFor(make, store))();
  page.calls = 0;
  reader(
    page,
    () => read(page, store),
    () => void page.calls++,
  );
  return page;
}

describe.each([
  ['makeViewModel', makeViewModel, { ...reads, ...objectReads }],
  ['makeAutoObservable', makeAutoObservable, reads],
])('a view model made with %s', (_, make, all) => {
  it.each(Object.keys(readers))(
    'is freed, or if held still hears, whatever %s reads',
    async (name) => {
      const stop = autorun(() => composite.canExecute());
      const store = createStore();
      const cases = Object.entries(all).map(([title, read]) => ({
        title,
        kept: open(make, store, read, readers[name]),
        ref: dropped(() => open(make, store, read, readers[name])),
      }));
      const left = await alive(...cases.map(({ ref }) => ref));
      runInAction(() => store.count++);
      stop();

      expect(cases.filter((_, index) => left[index]).map(({ title }) => title)).toEqual([]);
      expect(cases.map(({ title, kept }) => [title, kept.calls])).toEqual(
        cases.map(({ title }) => [title, 2]),
      );
    },
  );
});

describe('the limit', () => {
  it('is a makeAutoObservable getter that gives an object and reads a store', async () => {
    const store = createStore();
    const refs = [makeAutoObservable, makeViewModel].map((make) =>
      dropped(() => open(make, store, (page) => page.page, readers.weakAutorun)),
    );
    expect(await alive(...refs)).toEqual([true, false]);
    expect(store.count).toBe(1);
  });
});

describe("MobX's own reactions over a getter of makeViewModel", () => {
  it('keep the view model alive and running, until they are disposed', async () => {
    const store = createStore();
    const seen = [];
    const controller = new AbortController();
    const ref = dropped(() => {
      const page = new (classFor(makeViewModel, store))();
      const stop = new WeakRef(mobx.autorun(() => seen.push(page.total))[mobx.$mobx]);
      controller.signal.onabort = disposerOf(stop);
      return page;
    });
    expect(await alive(ref)).toEqual([true]);
    runInAction(() => store.count++);
    controller.abort();
    expect([seen, await alive(ref)]).toEqual([[2, 4], [false]]);
  });
  const disposerOf = (ref) => () => ref.deref().dispose();

  it('still hear when they made the view model themselves, and it has been collected', async () => {
    const store = createStore();
    const Page = classFor(makeViewModel, store);
    const [seen, refs] = [[], []];
    reaction(
      () => {
        const page = new Page();
        refs.push(new WeakRef(page));
        return page.query;
      },
      (query) => seen.push(query),
    );
    expect(await alive(refs[0])).toEqual([false]);
    runInAction(() => store.count++);
    expect(seen).toEqual([' 2']);
  });
});

it('frees a parent whose row has a reaction over the store', async () => {
  const store = createStore();
  class Row {
    constructor(
      readonly parent,
      react,
    ) {
      makeAutoObservable(this);
      react(this, () => this.query, Boolean);
    }
    get query() {
      return `?page=${store.count}`;
    }
  }
  const refs = [weakReaction, (_, ...rest) => reaction(...rest)].map((react) =>
    dropped(() => {
      const parent = new (class Grid {
        rows = [];
      })();
      parent.rows.push(new Row(parent, react));
      return parent;
    }),
  );
  expect(await alive(...refs)).toEqual([false, true]);
  expect(store.count).toBe(1);
});
