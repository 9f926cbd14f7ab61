// A source that fires on every frame can keep alive what it reaches only weakly: an engine that
// marks incrementally keeps whatever `deref()` gives it meanwhile. There is no forced collection
// here, since one would hide that.
import { beforeAll, describe, expect, it } from 'vitest';
import { fewestFreed } from './support/collection.js';
import { browserNames, useBrowser } from './support/test-page.js';

const count = 200;

/**
 * Runs in the page, and sets up its sources and `kinds`. Each kind is a function that makes one
 * reader of a source, and gives its `objects` and the way to `drop` them.
 */
function defineKinds() {
  const clock = mobx.observable({ frame: 0 });
  const ticked = new WeakEvent();
  const tickedAtFirst = new WeakEvent();
  const disposals = { count: 0 };

  class Readout extends ViewModel {
    constructor() {
      super();
      mobx.makeObservable(this, { label: mobx.computed });
      weakReaction(
        this,
        () => this.label,
        (label) => (this.last = label),
      );
    }
    get label() {
      return `frame ${clock.frame}`;
    }
  }

  /** The store holds this one until it is disposed. The others may be collected with their views. */
  class HeldReadout extends Readout {
    constructor() {
      super();
      own(
        this,
        mobx.autorun(() => this.label),
      );
    }
    onDispose() {
      disposals.count++;
    }
  }

  class Counter extends ViewModel {
    label = '';
    constructor() {
      super();
      makeViewModel(this);
    }
    follow(event, owner = this) {
      event.on(owner, (frame) => (this.label = `frame ${frame}`));
      return this;
    }
  }

  class ActiveCounter extends Counter {
    onActivate(scope) {
      this.follow(ticked, scope);
    }
  }

  const addElement = (tag, parent = $('main')) => parent.appendChild(document.createElement(tag));

  /** Shows a view model's label by `bind`, until the view is removed. */
  function inView(viewModel, bind = mount) {
    const view = addElement('p');
    view.dataset.bind = 'text: label';
    bind(view, viewModel);
    return { objects: [view, viewModel], read: () => view.textContent, drop: () => view.remove() };
  }

  /** An owner that has no view. */
  function alone(owner, drop) {
    return { objects: [owner], read: () => owner.label, drop: () => drop?.(owner) };
  }

  /** A binding that holds its element by a bare WeakRef, and ends once that is empty. */
  function bindByWeakRef(ref, viewModel) {
    mobx.autorun((reaction) => {
      const element = ref.deref();
      if (element) element.textContent = viewModel.label;
      else [reaction, viewModel].forEach((it) => it.dispose());
    });
  }

  const list = mobx.observable({ rows: [] });
  const listView = addElement('div');
  const template = addElement('template', listView);
  template.dataset.bind = 'each: rows';
  addElement('p', template.content).dataset.bind = 'text: label';
  mount(listView, list);

  const createRow = () =>
    makeViewModel({
      get label() {
        return `frame ${clock.frame}`;
      },
    });

  function inList(row) {
    act(() => list.rows.push(row));
    const view = [...listView.querySelectorAll('p')].at(-1);
    const drop = () => act(() => list.rows.remove(row));
    return { objects: [view, row], read: () => view.textContent, drop };
  }

  const childView = document.createElement('template');
  addElement('p', childView.content).dataset.bind = 'text: label';
  defineView(ActiveCounter, childView);

  /** Shows a child by `view`, until `drop` is called with its parent and the root. */
  function asChild(drop) {
    const root = addElement('div');
    addElement('template', root).dataset.bind = 'view: child';
    const parent = mobx.observable({ child: new ActiveCounter() });
    mount(root, parent);
    const objects = [root.firstChild, parent.child];
    return { objects, read: () => root.textContent, drop: () => drop(parent, root) };
  }

  /** As a widget does, it listens on the document, which then holds its element. */
  function widget(element, { watch }) {
    const close = () => element.blur();
    document.addEventListener('click', close);
    watch((label) => (element.textContent = label));
    return () => document.removeEventListener('click', close);
  }

  function bindWidget(view, viewModel) {
    view.dataset.bind = 'widget: label';
    mount(view, viewModel, { bindings: { widget } });
  }

  const kinds = {
    child: () => asChild((_, root) => root.remove()),
    replacedChild: () => asChild((parent) => act(() => (parent.child = null))),
    widget: () => inView(createRow(), bindWidget),
    store: () => inView(new Readout()),
    held: () => inView(new HeldReadout()),
    activation: () => inView(new ActiveCounter()),
    constructorEvent: () => inView(new Counter().follow(ticked)),
    row: () => inList(createRow()),
    released: () => alone(new Counter().follow(ticked), release),
    quiet: () => alone(new Counter().follow(tickedAtFirst)),
    autorun: () =>
      inView(createRow(), (view, row) => mobx.autorun(() => (view.textContent = row.label))),
    bareWeakRef: () => {
      const viewModel = Object.assign(createRow(), { dispose() {} });
      return inView(viewModel, (view) => bindByWeakRef(new WeakRef(view), viewModel));
    },
  };

  // These stay, so that both events have handlers to the end.
  const kept = [new Counter().follow(ticked), new Counter().follow(tickedAtFirst)];
  window.scene = { kinds, clock, ticked, tickedAtFirst, disposals, kept };
}

/** Runs in the page. Makes and drops `count` of each kind, while it ticks at 60 Hz and allocates. */
async function dropUnderLoad({ count, awaited, fewest }) {
  const { kinds, clock, ticked, tickedAtFirst, disposals, kept } = scene;
  const freed = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, 0]));
  let collections = 0;
  let dropped = false;

  // A reader counts as freed when the last of its objects is.
  const readers = new FinalizationRegistry((reader) => {
    reader.left--;
    if (reader.left === 0) freed[reader.kind]++;
  });
  const markers = new FinalizationRegistry(() => collections++);
  scene.registries = [readers, markers];

  // Garbage lives for a second, long enough to reach the old generation, as an app's does.
  // There is enough of it that marking takes several frames.
  const garbage = [];
  const timer = setInterval(() => {
    // First, so that a collection which the allocation forces in one pause also comes after a tick.
    act(() => {
      ticked.emit(++clock.frame);
      if (!dropped) tickedAtFirst.emit(clock.frame);
    });
    garbage[clock.frame % 60] = Array.from({ length: 30_000 }, (_, index) => ({ index }));
  }, 1000 / 60);

  function frames(count) {
    const end = clock.frame + count;
    return mobx.when(() => clock.frame >= end);
  }

  function create(kind) {
    const { objects, read, drop } = kinds[kind]();
    const record = { kind, left: objects.length };
    for (const object of objects) readers.register(object, record);
    return { kind, read, drop };
  }

  // Calls of their own, since a suspended function keeps even its temporary values.
  const made = [];
  function createAll() {
    for (const kind in kinds) for (let i = 0; i < count; i++) made.push(create(kind));
  }
  function dropAll() {
    const stale = made.filter(({ read }) => read() !== `frame ${clock.frame}`);
    made.splice(0).forEach(({ drop }) => drop());
    dropped = true;
    return [...new Set(stale.map(({ kind }) => kind))];
  }
  const dropMarker = () => markers.register({});

  createAll();
  await frames(10);
  const stale = dropAll();

  // Markers count collections, so the machine's speed does not matter.
  while (collections < 60 && awaited.some((kind) => freed[kind] < fewest)) {
    const seen = collections;
    dropMarker();
    while (collections === seen) await frames(1);
  }
  await frames(10);
  clearInterval(timer);

  act(() => tickedAtFirst.emit(clock.frame));
  const keptHear = kept.every(({ label }) => label === `frame ${clock.frame}`);
  return { stale, freed, disposed: disposals.count, keptHear, collections };
}

/** The kinds that must be freed. */
const titles = {
  store: 'removed views of a MobX store',
  held: 'removed views whose view models the store holds',
  activation: 'removed views whose view models subscribe to an event in onActivate',
  constructorEvent: 'removed views whose view models subscribe to an event in the constructor',
  row: 'rows that were removed from a list which stays',
  child: 'child views in a view that was removed',
  replacedChild: 'child views that were taken from a view which stays',
  widget: 'removed views whose custom binding listens on the document',
  released: 'owners that were released from an event',
  quiet: 'dropped owners of an event that has stopped firing',
};

describe.each(browserNames)('a 60 Hz source in %s, with no forced collection', (name) => {
  // V8 keeps a target when marking lasts past a frame. With a second thread to mark, a collection
  // now and then fits between two frames, and frees even the bare WeakRefs.
  const { open } = useBrowser(name, ['--js-flags=--no-concurrent-marking']);
  const fewest = fewestFreed(name, count);
  let result;

  beforeAll(async () => {
    const page = await open('');
    await page.evaluate(defineKinds);
    result = await page.evaluate(dropUnderLoad, { count, awaited: Object.keys(titles), fewest });
  });

  it('reaches each reader until it is dropped, and the kept ones to the end', () => {
    expect(result).toMatchObject({ stale: [], keptHear: true });
  });

  it.each(Object.entries(titles).map(([kind, title]) => [title, kind]))('frees %s', (_, kind) => {
    expect(result.freed[kind]).toBeGreaterThanOrEqual(fewest);
  });

  it('disposes the view models that the store holds', () => {
    expect(result.disposed).toBeGreaterThanOrEqual(fewest);
  });

  it('keeps the controls: views that a plain autorun writes to, and in V8 even by a bare WeakRef', () => {
    const controls = name === 'chromium' ? ['autorun', 'bareWeakRef'] : ['autorun'];
    expect(controls.filter((kind) => result.freed[kind] > 0)).toEqual([]);
  });
});
