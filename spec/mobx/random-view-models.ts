// Builds a random view model from a seed, twice: with weakbind, and as its twin on MobX alone.
// The modules are passed in, so that each build of MobX can be tried.

/** A small generator (Park and Miller's), so that a failure can be repeated from its seed. */
function randomFrom(seed: number) {
  let state = seed * 7919 + 1;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  return { below, pick: (items) => items[below(items.length)] };
}

const times = (count: number, make) => Array.from({ length: count }, (_, index) => make(index));

/** The ways to declare and to react, on one side or the other. */
export function kitsOf(mobx, weakbind, rx) {
  const weak = {
    make: weakbind.makeViewModel,
    autorun: weakbind.weakAutorun,
    reaction: weakbind.weakReaction,
    stream: (owner, read, next) => rx.fromObserved(owner, read).subscribe(next),
    computed: weakbind.weakComputed,
    createComposite: () => new weakbind.CompositeCommand(),
  };
  const plain = {
    make: mobx.makeAutoObservable,
    autorun: (_, run) => mobx.autorun(run),
    reaction: (_, read, handler) => mobx.reaction(read, handler),
    stream: (_, read, next) => mobx.reaction(read, next, { fireImmediately: true }),
    computed: (_, read) => mobx.computed(read),
    createComposite() {
      const commands = mobx.observable.array([], { deep: false });
      const allows = mobx.computed(
        () => commands.length > 0 && commands.every((it) => it.canExecute()),
      );
      return {
        add: (_, command) => mobx.runInAction(() => commands.push(command)),
        canExecute: () => allows.get(),
      };
    },
  };
  return { weak: { ...weak, mobx, weakbind }, plain: { ...plain, mobx, weakbind } };
}

/** What a view model is made of. It is only functions of the view model and its store. */
function planOf(seed: number) {
  const { below, pick } = randomFrom(seed);
  /** With `makeAutoObservable`, a getter that gives an object must read no store: a stated limit. */
  const isAuto = below(3) === 0;
  const hasAutoStore = isAuto || !below(2);
  const own = times(3, (index) => (vm) => vm[`field${index}`]);
  const terms = [
    ...own,
    ...times(3, (index) => (_, store) => store[`field${index}`]),
    (_, store) => store.parity,
    (_, store) => store.sorted[0],
    (_, store) => store.map.get('key') ?? 0,
    (vm) => vm.rows.length,
    (vm) => vm.rows.reduce((sum, row) => sum + row.share, 0),
  ];

  function expression(from = terms) {
    const [a, b, c] = times(3, () => pick(from));
    return pick([
      (vm, store) => (a(vm, store) + b(vm, store)) % 3,
      (vm, store) => (a(vm, store) % 2 ? b(vm, store) : c(vm, store)),
      (vm, store) => Math.min(a(vm, store), 1),
    ]);
  }

  const getters = times(2 + below(5), (index) => {
    const name = `getter${index}`;
    const kind = pick(['number', 'number', 'rows', 'row', 'failing', 'near', 'structural']);
    const givesObject = ['rows', 'row', 'structural'].includes(kind);
    const value = expression(isAuto && givesObject ? own : terms);
    const [read, asNumber] = {
      number: [value, (it) => it],
      near: [value, (it) => Math.min(it, 1)],
      rows: [(vm, store) => vm.rows.slice(value(vm, store)), (rows) => rows.length],
      row: [(vm, store) => vm.rows.at(value(vm, store)) ?? null, (row) => row?.count ?? 0],
      structural: [(vm, store) => ({ value: value(vm, store) }), (it) => it.value],
      failing: [(vm, store) => value(vm, store) || fail(vm), (it) => it],
    }[kind];
    terms.push((vm) => attempt(() => asNumber(vm[name])));
    return { name, kind, read };
  });

  const cached = expression();
  terms.push((vm) => vm.cached.get());
  const canExecute = expression();
  terms.push((vm) => Number(vm.command.canExecute()));

  const readers = times(2 + below(4), () => ({
    kind: pick(['autorun', 'reaction', 'stream', 'loader']),
    read: below(3) ? expression() : readerOf(pick(getters).name),
  }));

  const writes = [
    ...times(3, (index) => (vm, _, value) => (vm[`field${index}`] = value)),
    ...times(3, (index) => (_, store, value) => (store[`field${index}`] = value)),
    (_, store, value) => (value ? store.map.set('key', value) : store.map.delete('key')),
    (vm, _, value) => (value % 2 ? vm.addRow() : vm.rows.pop()),
    (vm, _, value) => vm.rows.length && (vm.rows.at(-1).count = value),
  ];
  // MobX runs a reaction when an action changes a computed, reads it, and changes it back. For an
  // ordinary computed weakbind does not, so only the plans without one read between their writes.
  const peekOf = () => !hasAutoStore && !below(2) && pick(terms);
  const steps = times(30, () =>
    times(1 + below(3), () => ({ write: pick(writes), value: below(4), peek: peekOf() })),
  );
  const isMounted = !below(2);
  return { seed, isAuto, hasAutoStore, isMounted, getters, cached, canExecute, readers, steps };
}

const readerOf = (name) => (vm) => attempt(() => vm[name]);

function fail(vm) {
  throw Object.assign(new Error('failed'), { vm });
}

function attempt(read) {
  try {
    return read();
  } catch (error) {
    if (error.message !== 'failed') throw error;
    return 7;
  }
}

/** What outlives the view model. `log` has a list for each reader: MobX promises no order among them. */
function createWorld(kit, plan) {
  const store = (plan.hasAutoStore ? kit.mobx.makeAutoObservable : kit.make)({
    field0: 0,
    field1: 1,
    field2: 2,
    map: new Map(),
    get parity() {
      return (this.field0 + this.field1) % 2;
    },
    get sorted() {
      return [this.field1, this.field2].sort();
    },
  });
  const log = {};
  const note = (name, value) => void (log[name] ??= []).push(describe(value));
  const composite = kit.createComposite();
  kit.mobx.autorun(() => note('composite', composite.canExecute()));
  return { store, log, note, composite };
}

function describe(value) {
  if (Array.isArray(value)) return value.map(describe).join();
  return value && typeof value === 'object' ? (value.id ?? value.value) : value;
}

function createViewModel(kit, plan, { store, note, composite }) {
  const { mobx, weakbind } = kit;
  const make = plan.isAuto ? mobx.makeAutoObservable : kit.make;
  const comparers = {
    near: (a, b) => !!a === !!b,
    structural: (a, b) => a.value === b.value,
  };
  let rowCount = 0;

  class Row {
    id = `row ${rowCount++}`;
    count = 1;
    constructor(parent) {
      this.parent = parent;
      make(this);
    }
    get share() {
      return (this.count * store.field0 + this.parent.field1) % 2;
    }
  }

  class Model {
    field0 = 0;
    field1 = 1;
    field2 = 2;
    rows = [new Row(this), new Row(this)];
    cached = kit.computed(this, () => plan.cached(this, store));
    command = new weakbind.RelayCommand(this, () => {}, {
      canExecute: () => plan.canExecute(this, store) > 0,
    });

    constructor() {
      const overrides = plan.getters
        .filter(({ kind }) => comparers[kind])
        .map(({ name, kind }) => [name, mobx.computed({ equals: comparers[kind] })]);
      make(this, Object.fromEntries(overrides));
      composite.add(this, this.command);
    }

    addRow() {
      this.rows.push(new Row(this));
    }
  }

  for (const { name, read } of plan.getters) {
    Object.defineProperty(Model.prototype, name, {
      configurable: true,
      get() {
        return read(this, store);
      },
    });
  }

  const vm = new Model();
  plan.readers.forEach(({ kind, read }, index) => {
    const tell = (value) => note(`${kind} ${index}`, value);
    const value = () => read(vm, store);
    if (kind === 'autorun') kit.autorun(vm, () => tell(value()));
    else if (kind === 'loader') startLoader(kit, vm, make, value, tell);
    else kit[kind](vm, value, (now) => tell(now));
  });
  return vm;
}

/** A reaction that changes what it has just read, as one that loads what is missing does. */
function startLoader(kit, vm, make, read, tell) {
  const cache = make({
    loadedFor: undefined,
    get loaded() {
      return this.loadedFor;
    },
    load(key) {
      this.loadedFor = key;
    },
  });
  kit.autorun(vm, () => {
    const key = describe(read());
    tell(cache.loaded);
    if (cache.loaded !== key) kit.mobx.runInAction(() => cache.load(key));
  });
}

/** Each step is one action, which may also read in between its writes. */
export function play({ mobx }, steps, vm, { store, note }) {
  for (const step of steps) {
    mobx.runInAction(() => {
      for (const { write, value, peek } of step) {
        write(vm, store, value);
        if (peek) note('peek', peek(vm, store));
      }
    });
  }
}

export const plansFrom = (first, count) => times(count, (index) => planOf(first + index));

export function start(kit, plan, steps = plan.steps) {
  const world = createWorld(kit, plan);
  const vm = createViewModel(kit, plan, world);
  play(kit, steps, vm, world);
  return { plan, world, vm };
}
