import { makeAutoObservable, observable, runInAction as act, toJS } from 'mobx';
import { describe, expect, it } from 'vitest';
import { Draft, makeViewModel, ViewModel } from 'weakbind';
import { required, rules, Validation } from 'weakbind/validation';
import { takeWarnings } from '../support/reported.js';
import { record } from '../validation/forms.js';

const deep = (model, key?) => new Draft(model, { deep: true, key });
const plain = (value) => JSON.parse(JSON.stringify(value));

describe.each([false, true])('a model that makeViewModel copies, with deep: %s', (isDeep) => {
  class Editor {
    note = { title: '', body: { text: '' } };
    draft = new Draft(this.note, { deep: isDeep });
    body = new Draft(this.note.body);
    validation = new Validation(this, rules({ title: [required()] }), { model: this.note });
    constructor(declare = makeViewModel, before?) {
      before?.(this);
      declare(this);
    }
  }

  it('is followed by its drafts and its validation', () => {
    const editor = new Editor();
    const valid = record(() => editor.validation.isValid);
    editor.draft.value.title = 'Tea';
    editor.body.value.text = 'Green';
    editor.draft.commit();
    editor.body.commit();
    expect([toJS(editor.note), valid]).toEqual([
      { title: 'Tea', body: { text: 'Green' } },
      [false, true],
    ]);
    act(() => (editor.note.title = 'Cake'));
    expect([editor.draft.value.title, editor.draft.isDirty]).toEqual(['Cake', false]);
  });

  it('keeps what was edited before the copy, and still commits to the object that was given', () => {
    let given;
    const editor = new Editor(makeViewModel, ({ note, draft }) => {
      given = note;
      draft.value.title = 'Tea';
      draft.value.body.text = 'Green';
    });
    editor.draft.commit();
    expect([toJS(editor.note), given]).toEqual(
      Array(2).fill({ title: 'Tea', body: { text: 'Green' } }),
    );
  });

  it('gets a warning under makeAutoObservable, for each', () => {
    new Editor(makeAutoObservable);
    const remedy = /Editor.note after a (Draft|Validation) was made.*makeViewModel/;
    expect(takeWarnings()).toEqual(Array(3).fill(expect.stringMatching(remedy)));
  });
});

it('says nothing of a draft that is made afterwards, or over other data', () => {
  class Editor {
    other = new Draft({ name: '' });
    note = { title: '' };
    draft = null;
    constructor() {
      makeAutoObservable(this);
      act(() => (this.draft = new Draft(this.note)));
    }
  }
  class Child extends ViewModel {
    kept = { title: '' };
    draft = new Draft(this.kept);
  }
  const child = makeViewModel(new Child(), { kept: false });
  child.draft.value.title = 'Tea';
  child.draft.commit();
  expect([new Editor().draft.isDirty, child.kept.title, takeWarnings()]).toEqual([
    false,
    'Tea',
    [],
  ]);
});

describe.each([
  ['an observable', observable],
  ['a plain', (it) => it],
])('over %s model', (_, make) => {
  it('an edited list, set, map and date outlast a reload', () => {
    const data = () => ({
      tags: ['a'],
      rows: [],
      days: new Set([1]),
      by: new Map([['a', 1]]),
      due: new Date(2025, 0, 1),
    });
    const model = make(data());
    const draft = deep(model);
    const { value } = draft;
    value.tags.push('b');
    value.rows.push({ qty: 1 });
    value.days.add(2);
    value.by.set('b', 2);
    value.due.setDate(2);
    act(() => Object.assign(model, data(), { by: new Map([['a', 3]]) }));
    expect(draft.isDirty).toBe(true);
    draft.commit();
    expect(act(() => toJS(model))).toEqual({
      tags: ['a', 'b'],
      rows: [{ qty: 1 }],
      days: new Set([1, 2]),
      by: new Map([
        ['a', 3],
        ['b', 2],
      ]),
      due: new Date(2025, 0, 2),
    });
  });

  it('a list that the model only moves keeps its edits', () => {
    const model = make({ open: ['a'], done: null });
    const draft = deep(model);
    draft.value.open.push('b');
    act(() => Object.assign(model, { done: model.open, open: [] }));
    expect(plain(draft.value)).toEqual({ open: [], done: ['a', 'b'] });
  });

  it('a list of a new row can be emptied during its save', async () => {
    const draft = deep(make({ rows: [] }));
    draft.value.rows.push({ tags: [] });
    const [row] = draft.value.rows;
    row.tags.push('x');
    const saved = draft.save(async () => {});
    row.tags = [];
    await saved;
    expect([plain(row), draft.isDirty]).toEqual([{ tags: [] }, true]);
  });

  it('a list that was assigned, and edited back, follows the model', () => {
    const model = make({ tags: ['a'] });
    const draft = deep(model);
    draft.value.tags = [...draft.value.tags, 'b'];
    draft.value.tags.pop();
    act(() => model.tags.push('theirs'));
    draft.commit();
    expect(plain(model)).toEqual({ tags: ['a', 'theirs'] });
  });

  it.each(['save', 'commit'])(
    'a row that is put back after a %s has its edit, until a reset',
    async (finish) => {
      const draft = deep(make({ rows: [{ qty: 1 }, { qty: 1 }] }));
      const { rows } = draft.value;
      for (const row of rows) row.qty = 5;
      const [first, second] = rows.splice(0);
      await draft[finish](() => {});
      expect(draft.isDirty).toBe(false);
      rows.push(first);
      expect(draft.changes).toEqual({ rows: [{ qty: 5 }] });
      draft.reset();
      expect(second.qty).toBe(1);
    },
  );

  describe('with a key', () => {
    const order = (...lines) => ({
      id: 1,
      address: { city: 'Leeds', zip: '1' },
      customer: { id: 1, name: 'Ann' },
      lines,
    });
    const line = (id, price = 1) => ({ id, qty: 1, price, tags: [] });

    it.each(['id', ({ id }) => id])(
      'edits follow their records through a reload and a sort',
      (key) => {
        const model = make(order(line(1), line(2)));
        const draft = deep(model, key);
        const { address, lines } = draft.value;
        const row = lines[0];
        address.city = 'York';
        row.qty = 5;
        row.tags.push('gift');
        act(() =>
          Object.assign(model, order(line(3), line(2, 7), line(1, 9)), {
            address: { city: 'Hull', zip: '2' },
          }),
        );
        const expected = {
          ...order(line(3), line(2, 7), { ...line(1, 9), qty: 5, tags: ['gift'] }),
          address: { city: 'York', zip: '2' },
        };
        expect(plain(draft.value)).toEqual(expected);
        expect(draft.value.lines[2]).toBe(row);
        draft.commit();
        expect(plain(model)).toEqual(expected);
      },
    );

    it('an edit never lands on another record, and its loss gets one warning', () => {
      const model = make(order(line(1), line(2)));
      const draft = deep(model, 'id');
      draft.value.customer.name = 'Anna';
      draft.value.lines[0].qty = 5;
      const reloaded = { ...order(line(4), line(2)), customer: { id: 2, name: 'Bob' } };
      act(() => Object.assign(model, structuredClone(reloaded)));
      expect([draft.isDirty, plain(draft.value), draft.changes]).toEqual([false, reloaded, {}]);
      expect(takeWarnings()).toEqual([expect.stringMatching(/edits of 2 objects.*same key/)]);
    });

    it('nor on one of two rows that share a key, or on a row with none', () => {
      const model = make(order(line(1), line(undefined)));
      const draft = deep(model, 'id');
      for (const row of draft.value.lines) row.qty = 5;
      act(() => (model.lines = [line(1), line(undefined), line(1)]));
      expect([draft.isDirty, takeWarnings().length]).toEqual([false, 1]);
    });

    it('edits come back with rows that a reload took away first', () => {
      const model = make(order(line(1)));
      const draft = deep(model, 'id');
      draft.value.lines[0].qty = 5;
      const dirty = record(() => draft.isDirty);
      act(() => (model.lines = []));
      act(() => (model.lines = [line(1, 9)]));
      expect([plain(draft.changes), dirty.at(-1)]).toEqual([
        { lines: [{ ...line(1, 9), qty: 5 }] },
        true,
      ]);
      takeWarnings();
    });

    it('a save that a reload overtakes is committed to the new rows', async () => {
      const model = make(order(line(1)));
      const draft = deep(model, 'id');
      draft.value.lines[0].qty = 5;
      await draft.save(() => act(() => (model.lines = [line(1, 9)])));
      expect([plain(model.lines), draft.isDirty]).toEqual([[{ ...line(1, 9), qty: 5 }], false]);
    });
  });

  it('with no key, the loss of a replaced row names key', () => {
    const model = make({ rows: [{ id: 1, qty: 1 }] });
    const draft = deep(model);
    draft.value.rows[0].qty = 5;
    act(() => (model.rows = [{ id: 1, qty: 1 }]));
    expect([draft.isDirty, draft.isDirty]).toEqual([false, false]);
    expect(takeWarnings()).toEqual([expect.stringContaining("key: 'id'")]);
  });

  it.each([
    [300, true],
    [3000, true],
    [5000, false],
  ])('new data of %i levels is committed: %s', (levels, fits) => {
    let chain = null;
    for (let i = 0; i < levels; i++) chain = { next: chain };
    const model = make({ name: 'a', chain: null });
    const draft = deep(model);
    Object.assign(draft.value, { name: 'b', chain });
    if (fits) draft.commit();
    else
      expect(draft.commit).toThrow(
        expect.objectContaining({
          code: 'nesting-too-deep',
          message: expect.stringContaining('4900'),
        }),
      );
    let stored = 0;
    for (let link = model.chain; link; link = link.next) stored++;
    expect([model.name, stored, draft.isDirty]).toEqual(
      fits ? ['b', levels, false] : ['a', 0, true],
    );
  });
});

it.each([false, true])(
  'an edit that the model takes is over, though nobody looks; deep: %s',
  (isDeep) => {
    const model = observable({ name: 'Ada', tags: ['a'] });
    const draft = new Draft(model, { deep: isDeep });
    draft.value.name = 'Grace';
    if (isDeep) draft.value.tags.push('b');
    else draft.value.tags = ['a', 'b'];
    act(() => Object.assign(model, { name: 'Grace', tags: ['a', 'b'] }));
    act(() => Object.assign(model, { name: 'Hedy', tags: ['c'] }));
    expect([plain(draft.value), draft.isDirty]).toEqual([{ name: 'Hedy', tags: ['c'] }, false]);
  },
);

it('an edit stands while the model only passes through its value in one action', () => {
  const model = observable({ tags: ['a'] });
  const draft = deep(model);
  draft.value.tags.pop();
  act(() => {
    model.tags.clear();
    model.tags.push('b');
  });
  expect(draft.changes).toEqual({ tags: [] });
});

it('refuses a key that is none, and warns of one with no deep', () => {
  expect(() => deep({}, 1)).toThrow('options.key');
  new Draft({}, { key: 'id' });
  expect(takeWarnings()).toEqual([expect.stringContaining('deep: true')]);
});
