import {
  action,
  autorun,
  computed,
  flowResult,
  isAction,
  isComputedProp,
  isFlow,
  isObservable,
  isObservableProp,
  makeAutoObservable,
  makeObservable,
  observable,
  observe,
  onBecomeObserved,
  onBecomeUnobserved,
  override,
  runInAction,
  toJS,
} from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft, makeViewModel, onPropertyChanged, ViewModel, weakAutorun } from 'weakbind';
import { basketFor, tag } from './basket.js';
import { alive, dropped, expectRefusal } from '../lifetime/fixtures.js';

function watch(read) {
  const seen = [];
  autorun(() => seen.push(read()));
  return seen;
}

describe.each([
  ['no arguments', []],
  ['autoBind', [{}, { autoBind: true }]],
  ['deep: false', [undefined, { deep: false }]],
  ['overrides', [{ net: false, total: false, add: false, load: action, missing: observable }]],
])('with %s', (_, rest) => {
  it('infers what makeAutoObservable does', () => {
    const keys = ['net', 'lines', tag, 'clear', 'total', 'quantities', 'discount', 'add', 'load'];
    const [ours, theirs] = [makeViewModel, makeAutoObservable].map((make) => {
      const basket = basketFor(make, ...rest);
      const kinds = keys.map((key) => [
        isObservableProp(basket, key),
        isComputedProp(basket, key),
        Object.hasOwn(basket, key),
        ...[isAction, isFlow, isObservable].map((test) => test(basket[key])),
      ]);
      return { kinds, keys: Object.keys(basket), json: JSON.stringify(toJS(basket)) };
    });
    expect(ours).toEqual(theirs);
  });
});

describe('members', () => {
  it('runs setters, methods and generators as actions', async () => {
    const basket = basketFor(makeViewModel);
    const seen = watch(() => basket.total);
    basket.total = 40;
    basket.discount = 5;
    basket.add(1);
    expect(await flowResult(basket.load())).toBe('loaded');
    basket.clear();
    expect(seen).toEqual([20, 40, 30, 32, 6, 0]);
    expect(() => (basket.quantities = [])).toThrow(/not possible to assign/);
  });

  it('caches a getter while it is observed, and within an action, as MobX does', () => {
    const basket = basketFor(makeViewModel);
    const isCached = () => basket.quantities === basket.quantities;
    const states = [isCached(), runInAction(isCached)];
    const subscription = weakAutorun(basket, () => basket.quantities);
    states.push(isCached());
    subscription.dispose();
    expect([...states, isCached()]).toEqual([false, true, true, false]);
  });

  it('gives a reaction the object that the action before it saw', () => {
    const basket = basketFor(makeViewModel);
    const [first, seen] = runInAction(() => [basket.quantities, watch(() => basket.quantities)]);
    expect(seen[0]).toBe(first);
  });

  it("keeps a getter's comparer, and its weakness", async () => {
    const store = observable({ width: 1 });
    const seen = [];
    const create = (make) => {
      const box = make(
        {
          get size() {
            return { wide: store.width > 5 };
          },
        },
        { size: computed({ equals: (a, b) => a.wide === b.wide }) },
      );
      weakAutorun(box, () => seen.push(box.size.wide));
      return box;
    };
    const kept = create(makeViewModel);
    for (const width of [2, 6, 7]) runInAction(() => (store.width = width));
    expect(seen).toEqual([false, true]);
    const refs = [makeViewModel, makeAutoObservable].map((make) => dropped(() => create(make)));
    expect([await alive(...refs), kept.size.wide]).toEqual([[false, true], true]);
  });

  it('names a getter that reads itself', () => {
    const loop = makeViewModel({
      get value() {
        return this.value;
      },
    });
    const read = () => expect(() => loop.value).toThrow(/cycle.*\.value/i);
    read();
    autorun(read)();
  });

  it('tells the hooks of a getter and of its fields only when a reaction observes it', () => {
    const basket = basketFor(makeViewModel);
    const log = [];
    for (const key of ['total', 'net']) {
      onBecomeObserved(basket, key, () => log.push(`${key} on`));
      onBecomeUnobserved(basket, key, () => log.push(`${key} off`));
    }
    runInAction(() => basket.total);
    const stop = autorun(() => basket.total);
    basket.add(1);
    stop();
    expect(log).toEqual(['total on', 'net on', 'total off', 'net off']);
  });

  it('refuses what is no object, and bad options', () => {
    expectRefusal(() => makeViewModel(class {}), 'invalid-argument', 'target');
    expectRefusal(() => makeViewModel([]), 'invalid-argument', 'target');
    expectRefusal(() => makeViewModel(Object.freeze({})), 'invalid-argument', 'target');
    expectRefusal(() => makeViewModel({}, 'name'), 'invalid-option', 'overrides');
    expectRefusal(
      () => makeViewModel({}, {}, { autoBind: 1 }),
      'invalid-option',
      'options.autoBind',
    );
  });
});

describe('subclasses', () => {
  const createBase = (...rest) =>
    class Base extends ViewModel {
      count = 1;
      constructor() {
        super();
        makeViewModel(this, ...rest);
      }
      get total() {
        return this.count;
      }
      add() {
        this.count++;
      }
      *load() {
        this.count = yield 5;
      }
    };

  it('override getters, methods and generators, and reach super', async () => {
    class Derived extends createBase() {
      extra = 10;
      constructor() {
        super();
        makeViewModel(this, { add: override });
      }
      override get total() {
        return super.total + this.extra;
      }
      override add() {
        super.add();
        this.extra += 10;
      }
      override *load() {
        yield super.load();
        this.extra = 0;
      }
    }
    // Twice, since the first instance changes the prototypes.
    for (const derived of [new Derived(), new Derived()]) {
      const seen = watch(() => derived.total);
      derived.add();
      await derived.load();
      expect(seen).toEqual([11, 22, 25, 5]);
    }
  });

  it('reach super in a setter, and may override a getter that has one', () => {
    class Base {
      text = '';
      constructor() {
        makeViewModel(this);
      }
      get title() {
        return this.text;
      }
      set title(title) {
        this.text = title;
      }
    }
    class Derived extends Base {
      override get title() {
        return `<${super.title}>`;
      }
      override set title(title) {
        super.title = title.trim();
      }
    }
    const derived = new Derived();
    const seen = watch(() => derived.title);
    derived.title = ' a ';
    expect(seen).toEqual(['<>', '<a>']);
  });

  it('are freed with a getter that an override has redone', async () => {
    const store = observable({ rate: 1 });
    class Derived extends createBase() {
      constructor(react) {
        super();
        makeViewModel(this, { prices: computed });
        react(this, () => this.prices);
      }
      get prices() {
        return [this, store.rate];
      }
    }
    const refs = [weakAutorun, (_, run) => autorun(run)].map((react) =>
      dropped(() => new Derived(react)),
    );
    expect([await alive(...refs), store.rate]).toEqual([[false, true], 1]);
  });

  it('need no call if they have no fields', () => {
    class Derived extends createBase() {
      get double() {
        return this.total * 2;
      }
      reset() {
        this.count = 0;
      }
    }
    const derived = new Derived();
    const seen = watch(() => derived.double);
    derived.reset();
    expect([seen, isComputedProp(derived, 'double')]).toEqual([[2, 0], true]);
  });

  it("may declare a field again, and the base class's reaction follows it", () => {
    const seen = [];
    class Base extends createBase() {
      constructor() {
        super();
        weakAutorun(this, () => seen.push(this.total));
      }
    }
    class Derived extends Base {
      override count = 5;
      override add = () => (this.count += 2);
      constructor() {
        super();
        makeViewModel(this);
      }
    }
    new Derived().add();
    expect(seen).toEqual([1, 5, 7]);
  });

  it('have their own overrides, which leave the base class and other instances alone', () => {
    const Base = createBase();
    class Derived extends Base {
      rows = [];
      constructor() {
        super();
        makeViewModel(this, { rows: false, count: false, total: false, size: false, keys: false });
      }
      get size() {
        return this.rows.length;
      }
      *keys() {
        yield 'key';
      }
    }
    for (const derived of [new Derived(), new Derived()]) {
      const observed = ['rows', 'count', 'total', 'size'].filter((key) =>
        isObservableProp(derived, key),
      );
      expect([observed, derived.total, derived.size, [...derived.keys()]]).toEqual([
        [],
        1,
        0,
        ['key'],
      ]);
    }
    expect(isComputedProp(new Base(), 'total')).toBe(true);
  });

  it("keep the base class's overrides and options", () => {
    class Derived extends createBase({ count: false }, { autoBind: true, deep: false }) {
      override count = 2;
      rows = [];
      constructor() {
        super();
        makeViewModel(this);
      }
      clear() {
        this.rows = [0];
      }
    }
    for (const derived of [new Derived(), new Derived()]) {
      derived.clear.call(undefined);
      expect([
        isObservableProp(derived, 'count'),
        isObservable(derived.rows),
        derived.rows,
      ]).toEqual([false, false, [0]]);
    }
  });

  it.each([[[]], [[{}, { autoBind: true }]]])(
    'may bind methods, after a base with %j',
    async (rest) => {
      class Derived extends createBase(...rest) {
        constructor() {
          super();
          makeViewModel(this, {}, { autoBind: true });
        }
      }
      for (const derived of [new Derived(), new Derived()]) {
        const { add, load } = derived;
        await load();
        add();
        expect([derived.count, Object.keys(derived)]).toEqual([6, ['count']]);
      }
    },
  );

  it('may extend a class that uses makeObservable, decorators, or nothing', () => {
    class Annotated {
      count = 1;
      constructor() {
        makeObservable(this, { count: observable, add: action });
      }
      add() {
        this.count++;
      }
    }
    class Decorated {
      @observable accessor count = 1;
      @action add() {
        this.count++;
      }
    }
    class Plain {
      count = 1;
      add() {
        this.count++;
      }
    }
    for (const Base of [Annotated, Decorated, Plain]) {
      class Derived extends Base {
        factor = 2;
        constructor() {
          super();
          makeViewModel(this);
        }
        get total() {
          return this.count * this.factor;
        }
      }
      const derived = new Derived();
      const seen = watch(() => derived.total);
      derived.add();
      expect(seen).toEqual([2, 4]);
    }
  });
});

describe('with the rest', () => {
  it('works with onPropertyChanged and observe', () => {
    const basket = basketFor(makeViewModel);
    const seen = [];
    onPropertyChanged(seen, basket, ({ name, newValue }) => seen.push(name, newValue));
    observe(basket, 'total', ({ newValue }) => seen.push(newValue));
    basket.add(1);
    expect(seen).toEqual(['net', 11, 22]);
  });

  it('works with Draft', () => {
    const basket = basketFor(makeViewModel);
    const draft = new Draft(basket);
    draft.value.net = 1;
    expect([draft.changes, basket.total]).toEqual([{ net: 1 }, 20]);
    draft.commit();
    expect([draft.value.total, Object.keys(draft.value)]).toEqual([2, Object.keys(basket)]);
  });
});
