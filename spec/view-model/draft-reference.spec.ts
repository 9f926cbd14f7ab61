// Random edits, reloads and saves, on a draft and on a plain reference that knows records by their ids.
import fc from 'fast-check';
import { autorun, observable, runInAction, toJS } from 'mobx';
import { expect, test } from 'vitest';
import { Draft } from 'weakbind';
import { takeWarnings } from '../support/reported.js';
import { runs } from '../support/runs.js';

const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
const sorted = (values) => [...values].sort();

/** All of an order, flat: a value for each field of each record. A list's items are one field. */
function fieldsOf({ note, tags, days, prices, rows }) {
  const fields = {
    note,
    tags: [...tags],
    days: sorted(days),
    'price a': prices.get('a'),
    'price b': prices.get('b'),
  };
  fields.rows = rows.map(({ id }) => id);
  for (const { id, qty, name } of rows)
    Object.assign(fields, { [`${id} qty`]: qty, [`${id} name`]: name });
  return fields;
}

/** A field shows its edit until the model has that value. While a save is under way, what it sent stays an edit. */
class Reference {
  edits = {};
  sent = undefined;
  constructor(model) {
    /** It keeps the last values of rows that have left. */
    this.model = fieldsOf(model);
  }
  get(field) {
    return field in this.edits ? this.edits[field] : this.model[field];
  }
  set(field, value) {
    this.edits[field] = value;
    this.settle();
  }
  settle() {
    for (const [field, value] of Object.entries(this.edits)) {
      if (same(value, this.model[field]) && !(field in (this.sent ?? {}))) delete this.edits[field];
    }
  }
  get shown() {
    const ofRows = this.get('rows').flatMap((id) => [`${id} qty`, `${id} name`]);
    return Object.fromEntries(
      ['note', 'tags', 'days', 'price a', 'price b', 'rows', ...ofRows].map((field) => [
        field,
        this.get(field),
      ]),
    );
  }
  get changes() {
    return Object.fromEntries(Object.entries(this.edits).filter(([field]) => field in this.shown));
  }
}

const rowAt = ({ rows }, at) => rows[at % rows.length] ?? {};

const EDITS = {
  note: (order, { text }) => (order.note = text),
  push: ({ tags }, { text }) => tags.push(text),
  pop: ({ tags }) => tags.pop(),
  assignTags: (order, { text }) => (order.tags = [...order.tags.slice(0, 1), text]),
  toggle: ({ days }, { text }) => days.delete(text) || days.add(text),
  price: ({ prices }, { text, at }) => (at ? prices.set(text, at) : prices.delete(text)),
  qty: (order, { at, other }) => (rowAt(order, at).qty = other),
  name: (order, { at, text }) => (rowAt(order, at).name = text),
  reverse: ({ rows }) => rows.splice(0, rows.length, ...rows.slice().reverse()),
  assignRows: (order) => (order.rows = order.rows.slice().sort((a, b) => a.id - b.id)),
};

const steps = fc.array(
  fc.record({
    act: fc.constantFrom(
      'edit',
      'edit',
      'edit',
      'edit',
      'add',
      'cut',
      'putBack',
      'change',
      'reload',
      'replaceRow',
      'save',
      'accept',
      'fail',
      'commit',
      'reset',
    ),
    kind: fc.constantFrom(...Object.keys(EDITS)),
    at: fc.nat(2),
    other: fc.nat(2),
    text: fc.constantFrom('a', 'b'),
  }),
  { maxLength: 16, size: 'max' },
);

async function play(list, key, isObserved) {
  const rows = [1, 2, 3].map((id) => ({ id, qty: 0, name: 'a' }));
  const model = observable({
    note: 'a',
    tags: ['a'],
    days: new Set(['a']),
    prices: new Map([['a', 1]]),
    rows,
  });
  const draft = new Draft(model, { deep: true, key });
  const reference = new Reference(model);
  let observed;
  const stop = autorun(() => isObserved && (observed = fieldsOf(draft.value)) && draft.isDirty);
  const cut = [];
  let lastId = 3;
  let save;

  /** Tells the reference of each field that an edit of the draft has changed. */
  function edit(change) {
    const before = reference.shown;
    change(draft.value);
    for (const [field, value] of Object.entries(fieldsOf(draft.value))) {
      if (field in before && !same(value, before[field])) reference.set(field, value);
    }
  }
  function changeModel(change) {
    runInAction(change);
    Object.assign(reference.model, fieldsOf(model));
    reference.settle();
  }
  async function endSave(isAccepted) {
    if (!save) return;
    save.settle(isAccepted);
    await save.done;
    if (isAccepted) Object.assign(reference.model, reference.sent);
    save = reference.sent = undefined;
    reference.settle();
  }

  const acts = {
    edit: (step) => edit((order) => EDITS[step.kind](order, step)),
    add() {
      const id = ++lastId;
      Object.assign(reference.model, { [`${id} qty`]: 0, [`${id} name`]: 'new' });
      edit(({ rows }) => rows.push({ id, qty: 0, name: 'new' }));
    },
    cut: ({ at }) => edit(({ rows }) => cut.push(...rows.splice(at, 1))),
    putBack: () =>
      edit(({ rows }) => cut.length && !rows.includes(cut.at(-1)) && rows.push(cut.pop())),
    change: (step) => changeModel(() => EDITS[step.kind](model, step)),
    reload: (step) =>
      changeModel(() => {
        const copy = toJS(model);
        // With no key, a row is known only as the same object.
        if (!key) copy.rows = [...model.rows];
        EDITS[step.kind](copy, step);
        Object.assign(model, copy);
      }),
    replaceRow: ({ at, other }) =>
      changeModel(
        () => key && at < model.rows.length && (model.rows[at] = { ...model.rows[at], qty: other }),
      ),
    save() {
      if (save) return;
      reference.sent = reference.changes;
      save = {};
      const answer = new Promise(
        (resolve, reject) => (save.settle = (isAccepted) => (isAccepted ? resolve() : reject())),
      );
      save.done = draft.save(() => answer).catch(() => {});
    },
    accept: () => endSave(true),
    fail: () => endSave(false),
    async commit() {
      await endSave(true);
      Object.assign(reference.model, reference.changes);
      reference.settle();
      draft.commit();
    },
    async reset() {
      await endSave(false);
      reference.edits = {};
      draft.reset();
    },
  };

  for (const step of [...list, { act: 'commit' }]) {
    await acts[step.act](step);
    if (!isObserved && step.act !== 'commit') continue;
    expect(observed ?? fieldsOf(draft.value)).toEqual(reference.shown);
    expect(reference.model).toMatchObject(fieldsOf(model));
    if (!save) expect(draft.isDirty).toBe(Object.keys(reference.changes).length > 0);
  }
  stop();
  expect(takeWarnings()).toEqual([]);
}

test.each([
  ['id', true],
  ['id', false],
  [undefined, true],
  [undefined, false],
])(
  'a draft with the key %s shows what the reference does; observed: %s',
  async (key, isObserved) => {
    const property = fc.asyncProperty(steps, (list) => play(list, key, isObserved));
    await fc.assert(property, { seed: 25, numRuns: Number(process.env.SEEDS ?? runs(150)) });
  },
);
