import { autorun, computed, makeAutoObservable, observable, runInAction, toJS } from 'mobx';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Draft, makeViewModel, onPropertyChanged, RelayCommand } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { takeReported, takeWarnings } from '../support/reported.js';
import { record } from '../validation/forms.js';

const deep = (model) => new Draft(model, { deep: true });
const createOrder = () =>
  observable({
    note: '',
    address: { city: 'Leeds', zip: 'LS1' },
    lines: [{ count: 1 }, { count: 2 }],
    days: new Set([1]),
    prices: new Map([['pen', { net: 2 }]]),
    due: new Date(2025, 5, 15),
  });
const now = (model) => runInAction(() => structuredClone(toJS(model)));

it('buffers objects, lists, sets, maps and dates, and gives changes that can be cloned', () => {
  const model = createOrder();
  const before = now(model);
  const { value, commit } = deep(model);
  value.address.city = 'York';
  value.lines.push({ count: 3 });
  value.days.add(2);
  value.prices.get('pen').net = 3;
  value.due.setDate(20);
  expect(now(model)).toEqual(before);
  commit();
  expect(now(model)).toEqual({
    note: '',
    address: { city: 'York', zip: 'LS1' },
    lines: [{ count: 1 }, { count: 2 }, { count: 3 }],
    days: new Set([1, 2]),
    prices: new Map([['pen', { net: 3 }]]),
    due: new Date(2025, 5, 20),
  });
});

it('has in changes each top-level field with a change inside, whole and as plain data', () => {
  const model = createOrder();
  const command = new RelayCommand(model, () => {});
  runInAction(() => Object.assign(model.address, { command, format: () => '' }));
  const draft = deep(model);
  draft.value.address.city = 'York';
  draft.value.prices.get('pen').net = 3;
  draft.value.days.delete(1);
  expect(structuredClone(draft.changes)).toEqual({
    address: { city: 'York', zip: 'LS1' },
    prices: new Map([['pen', { net: 3 }]]),
    days: new Set(),
  });
  expect(draft.value.address.command).toBe(command);
});

it('follows the model in untouched nested fields, and commits only the touched ones', () => {
  const model = createOrder();
  const draft = deep(model);
  const zips = record(() => draft.value.address.zip);
  draft.value.address.city = 'York';
  draft.value.lines[0].count = 5;
  draft.value.prices.set('ink', { net: 1 });
  runInAction(() => {
    model.address.zip = 'YO1';
    model.lines.unshift({ count: 0 });
    model.prices.delete('pen');
  });
  const written = [];
  onPropertyChanged(written, model.address, ({ name }) => written.push(name));
  draft.commit();
  expect([zips, written]).toEqual([['LS1', 'YO1'], ['city']]);
  expect(now(model).lines).toEqual([{ count: 0 }, { count: 5 }, { count: 2 }]);
  expect([...now(model).prices.keys()]).toEqual(['ink']);
});

it('commits in place, and keeps the identity of its own rows too', () => {
  const model = createOrder();
  const [list, first, second] = runInAction(() => [model.lines, ...model.lines]);
  const draft = deep(model);
  draft.value.lines.reverse().push({ count: 3 });
  draft.value.lines[0].count = 9;
  const rows = [...draft.value.lines];
  draft.commit();
  expect(model.lines).toBe(list);
  expect([list[0] === second, list[1] === first, second.count]).toEqual([true, true, 9]);
  expect(draft.value.lines.map((row) => rows.indexOf(row))).toEqual([0, 1, 2]);

  const counts = record(() => rows[2].count);
  runInAction(() => (list[2].count = 4));
  expect(counts).toEqual([3, 4]);
});

it('is clean again once an added row is removed, or an edited one has left the model', () => {
  const model = createOrder();
  const draft = deep(model);
  const dirty = record(() => draft.isDirty);
  draft.value.lines.push({ count: 3 });
  draft.value.lines[2].count = 4;
  draft.value.lines.pop();
  expect(dirty.at(-1)).toBe(false);
  draft.value.lines[0].count = 7;
  expect(dirty.at(-1)).toBe(true);
  runInAction(() => model.lines.shift());
  expect([dirty.at(-1), draft.changes]).toEqual([false, {}]);
  expect(takeWarnings()).toEqual([expect.stringContaining('dropped the edits')]);
});

it('keeps an edit with its row when the model moves that to another field', () => {
  const model = observable({ open: [{ count: 1 }], done: [] });
  const draft = deep(model);
  draft.value.open[0].count = 2;
  runInAction(() => model.done.push(model.open.pop()));
  expect([draft.isDirty, draft.changes]).toEqual([true, { done: [{ count: 2 }] }]);
});

it('makes two rows of a template that is added twice, and leaves the template alone', () => {
  const blank = Object.freeze({ count: 0, notes: Object.freeze([]) });
  const model = createOrder();
  const draft = deep(model);
  draft.value.lines = [];
  draft.value.lines.push(blank, { ...blank });
  draft.value.lines[0].notes.push('Urgent');
  draft.value.lines[1].count = 1;
  draft.commit();
  expect(now(model).lines).toEqual([
    { count: 0, notes: ['Urgent'] },
    { count: 1, notes: [] },
  ]);
});

it("knows the model's own objects when it is given them", () => {
  const model = { picked: null, lines: [{ count: 1 }] };
  const [line] = model.lines;
  const draft = deep(model);
  draft.value.picked = line;
  draft.value.picked.count = 2;
  expect([draft.value.lines.indexOf(line), line.count]).toEqual([0, 1]);
  draft.commit();
  expect([model.picked === line, line.count]).toEqual([true, 2]);
});

it('takes rows that point back at the model', () => {
  const model = { name: 'a', lines: [] };
  model.lines.push({ count: 1, order: model });
  const draft = deep(model);
  expect(draft.value.lines[0].order).toBe(draft.value);
  draft.value.lines[0].order.name = 'b';
  expect(draft.changes).toEqual({ name: 'b' });
  draft.value.lines.push({ count: 2, order: draft.value });
  const { lines } = structuredClone(draft.changes);
  expect(lines[1].order.lines).toBe(lines);
  draft.commit();
  expect(model.lines[1].order).toBe(model);
});

it("has collections that behave as the language's and as MobX's do", () => {
  const { value } = deep(createOrder());
  expect([Array.isArray(value.lines), value.days instanceof Set]).toEqual([true, true]);
  expect(JSON.stringify(value.lines)).toBe('[{"count":1},{"count":2}]');
  expect([Object.keys(value.lines), [].concat(value.lines).length]).toEqual([['0', '1'], 2]);
  expect([value.lines.remove(value.lines[0]), value.lines.at(-1).count]).toEqual([true, 2]);
  expect([value.lines.replace([{ count: 3 }]).length, value.lines.clear().length]).toEqual([1, 1]);
  expect([...value.days.add(2).add(2).entries()].flat()).toEqual([1, 1, 2, 2]);
  expect([value.days.size, value.days.has(2), value.days.delete(3)]).toEqual([2, true, false]);
  const keys = record(() => [...value.prices.keys()].join());
  value.prices.set('ink', undefined).delete('pen');
  expect([keys, value.prices.has('ink'), value.prices.size]).toEqual([
    ['pen', 'pen,ink', 'ink'],
    true,
    1,
  ]);
  expect(new Intl.DateTimeFormat('de').format(value.due)).toBe('15.6.2025');
});

it('deletes a key, and tells the readers of the keys', () => {
  const model = createOrder();
  const draft = deep(model);
  const keys = record(() => Object.keys(draft.value.address).join());
  delete draft.value.address.zip;
  draft.commit();
  expect([...new Set(keys)]).toEqual(['city,zip', 'city']);
  expect(now(model).address).toStrictEqual({ city: 'Leeds' });
});

it('puts a date back at reset', () => {
  const draft = deep(createOrder());
  const { due } = draft.value;
  const days = record(() => draft.value.due.getDate());
  due.setDate(20);
  expect(draft.changes).toEqual({ due: new Date(2025, 5, 20) });
  draft.reset();
  expect([days, due.getDate()]).toEqual([[15, 20, 15], 15]);
});

describe('getters, setters and methods', () => {
  const createClass = (annotate) =>
    class Line {
      count = 1;
      price = 10;
      constructor() {
        annotate(this);
      }
      get total() {
        return this.count * this.price;
      }
      set total(total) {
        this.price = total / this.count;
      }
      double() {
        this.count *= 2;
      }
    };
  class Decorated {
    @observable accessor count = 1;
    @observable accessor price = 10;
    @computed get total() {
      return this.count * this.price;
    }
    set total(total) {
      this.price = total / this.count;
    }
    double() {
      this.count *= 2;
    }
  }

  it.each([
    ['a plain class', createClass(() => {})],
    ['makeAutoObservable', createClass(makeAutoObservable)],
    ['makeViewModel', createClass(makeViewModel)],
    ['autoBind', createClass((line) => makeViewModel(line, {}, { autoBind: true }))],
    ['bind', createClass((line) => (line.double = line.double.bind(line)))],
    ['decorators', Decorated],
  ])('run on the edits, with %s', (_, Line) => {
    const line = new Line();
    const draft = deep({ lines: [line] });
    const [row] = draft.value.lines;
    const totals = record(() => row.total);
    row.double();
    row.total = 100;
    expect([totals, line.total, row instanceof Line]).toEqual([[10, 20, 100], 10, true]);
    expect(draft.changes).toStrictEqual({ lines: [{ count: 2, price: 50 }] });
    draft.commit();
    expect(line.total).toBe(100);
  });

  it.each([
    ['a plain object', (it) => it],
    ['observable', observable],
    ['makeViewModel', makeViewModel],
  ])('an own getter computes from the edits, with %s', (_, annotate) => {
    const draft = deep(
      annotate({
        lines: [{ count: 1 }],
        get count() {
          return this.lines.reduce((sum, line) => sum + line.count, 0);
        },
      }),
    );
    const counts = record(() => draft.value.count);
    draft.value.lines.push({ count: 2 });
    expect([counts, Object.keys(draft.changes)]).toEqual([[1, 3], ['lines']]);
  });

  it.each([
    ['a plain class', () => {}],
    ['makeViewModel', makeViewModel],
  ])('an arrow function that changes the model is reported, with %s', (_, annotate) => {
    class Line {
      notes = [];
      add = () => this.notes.push('a');
      describe = () => 'A line';
      constructor() {
        annotate(this);
      }
    }
    const { value } = deep(new Line());
    expect([value.describe(), value.add === value.add, takeReported()]).toEqual([
      'A line',
      true,
      [],
    ]);
    value.add();
    expect(takeReported().map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Line.add changed the model.*Write it as a method/),
    ]);
  });

  it('an accessor over a private field counts as a field', () => {
    class Person {
      #name = 'Ada';
      #tags = ['a'];
      get name() {
        return this.#name;
      }
      set name(name) {
        this.#name = name;
      }
      get tags() {
        return this.#tags;
      }
      get initial() {
        return this.name[0];
      }
    }
    const person = new Person();
    const draft = deep({ person });
    draft.value.person.name = 'Grace';
    draft.value.person.tags.push('b');
    expect([person.name, person.tags, draft.value.person.initial]).toEqual(['Ada', ['a'], 'G']);
    expect(() => (draft.value.person.initial = 'X')).toThrow(TypeError);
    expect(draft.changes).toEqual({ person: { name: 'Grace', tags: ['a', 'b'] } });
    draft.commit();
    expect([person.name, person.tags]).toEqual(['Grace', ['a', 'b']]);
  });
});

it('hands out files, URLs and value objects as they are', () => {
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }
  class Moment {
    time = 5;
    valueOf() {
      return this.time;
    }
  }
  const model = {
    file: new Blob(),
    url: new URL('https://example.com'),
    cost: new Money(),
    at: new Moment(),
  };
  const { value } = deep(model);
  for (const key of Object.keys(model)) expect(value[key]).toBe(model[key]);
});

it('leaves no part of itself in a new class instance', () => {
  class Line {
    constructor(address) {
      this.to = [address];
    }
  }
  const model = createOrder();
  const draft = deep(model);
  draft.value.lines = [new Line(draft.value.address)];
  draft.commit();
  expect(model.lines[0]).toBeInstanceOf(Line);
  expect(model.lines[0].to[0]).toBe(model.address);
});

it("drafts a part of another draft, for a dialog over a form's row", () => {
  const model = createOrder();
  const outer = deep(model);
  const inner = deep(outer.value.address);
  inner.value.phones = ['1'];
  inner.value.phones.push('2');
  expect(outer.isDirty).toBe(false);
  inner.commit();
  expect([inner.isDirty, outer.changes.address.phones]).toEqual([false, ['1', '2']]);
  expect(now(model).address.phones).toBeUndefined();
  outer.commit();
  expect(now(model).address.phones).toEqual(['1', '2']);
});

it('refuses a map as its model, and says what to do', () => {
  expect(() => deep(new Map())).toThrow('Put a set or a map in a field');
});

it('reads no other row to say whether it is dirty', () => {
  let reads = 0;
  const counted = (row) => new Proxy(row, { get: (target, key) => (reads++, target[key]) });
  const readsAt = (length) => {
    const draft = deep({ lines: Array.from({ length }, () => counted({ count: 1 })) });
    const row = draft.value.lines[length - 1];
    record(() => draft.isDirty);
    reads = 0;
    for (const count of [2, 3, 1]) row.count = count;
    return reads;
  };
  expect(readsAt(500)).toBe(readsAt(50));
});

it('is not held by its model, nor are its edits, even while something observes both', async () => {
  const model = createOrder();
  const edit = () => {
    const draft = deep(model);
    const line = { count: 3 };
    draft.value.lines.push(line);
    draft.value.lines[0].count = 5;
    return {
      draft,
      refs: [draft, draft.value, draft.value.lines[0], line].map((it) => new WeakRef(it)),
    };
  };
  const [control, dropped] = [edit(), edit().refs];
  for (const [draft] of [dropped, control.refs]) onTestFinished(watchWeakly(draft));
  await collectGarbage();
  expect(dropped.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined, undefined]);
  expect(control.refs.every((ref) => ref.deref())).toBe(true);
  expect([control.draft.isDirty, now(model).lines.length]).toEqual([true, 2]);
});

function watchWeakly(ref) {
  return autorun(() => void ref.deref()?.changes);
}
