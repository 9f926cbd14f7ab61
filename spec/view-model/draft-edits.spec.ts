// Random edits are made twice: through a deep draft, and directly on a twin of its model.
import fc from 'fast-check';
import {
  autorun,
  isObservableMap,
  isObservableSet,
  makeAutoObservable,
  observable,
  runInAction,
} from 'mobx';
import { describe, expect, test } from 'vitest';
import { Draft } from 'weakbind';
import { isDraftValue } from '../../lib/model/originals.js';
import { runs } from '../support/runs.js';

class Line {
  notes = [];
  constructor(name, isObservable) {
    this.name = name;
    if (isObservable) makeAutoObservable(this);
  }
  get label() {
    return `<${this.name}>`;
  }
}

function createOrder(isObservable) {
  const data = {
    name: 'a',
    due: new Date(2025, 0, 1),
    main: { name: 'main', notes: ['a'] },
    rows: [{ name: 'one', notes: [] }, new Line('two', isObservable)],
    archive: [{ name: 'three', notes: ['b', 'c'] }],
    tags: new Set(['a']),
    byCode: new Map([['a', { name: 'four', notes: [] }]]),
  };
  const order = isObservable ? observable(data) : data;
  runInAction(() => (order.archive[0].order = order));
  return order;
}

const isSet = (value) => value instanceof Set || isObservableSet(value);
const isMap = (value) => value instanceof Map || isObservableMap(value);

/** All the data in a graph, with a number for each row met again, so that sharing is compared too. */
function picture(value, onObject = (_) => {}, seen = new Map()) {
  if (typeof value !== 'object' || !value) return value;
  onObject(value);
  const inner = (part) => picture(part, onObject, seen);
  if (value instanceof Date) return value.getTime();
  if (Array.isArray(value)) return value.map(inner);
  if (isSet(value)) return { set: [...value].sort() };
  if (isMap(value))
    return { map: [...value.keys()].sort().map((key) => [key, inner(value.get(key))]) };
  if (seen.has(value)) return { again: seen.get(value) };
  seen.set(value, seen.size);
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((key) => [key, inner(value[key])]),
  );
}
const pictureOf = (value) => runInAction(() => picture(value));

const rowAt = (order, at) => {
  const rows = [order.main, ...order.rows, ...order.archive, order.byCode.get('a')].filter(Boolean);
  return rows[at % rows.length];
};
const take = (list, at) => list.splice(at % (list.length || 1), 1);

const EDITS = {
  name: (order, { text }) => (order.name = text),
  newDate: (order, { at }) => (order.due = new Date(2025, 0, at)),
  moveDate: (order, { at }) => order.due.setDate(at),
  rename: (order, { at, text }) => (rowAt(order, at).name = text),
  note: (order, { at, text }) => rowAt(order, at).notes.push(text),
  dropNote: (order, { at }) => rowAt(order, at).notes.pop(),
  newNotes: (order, { at, text }) => (rowAt(order, at).notes = [text]),
  addField: (order, { at, text }) =>
    rowAt(order, at) instanceof Line || (rowAt(order, at).extra = text),
  dropField: (order, { at }) => delete rowAt(order, at).extra,
  link: (order, { at, other }) =>
    rowAt(order, at) instanceof Line || (rowAt(order, at).next = rowAt(order, other)),
  add: ({ rows }, { at, text }) => rows.splice(at, 0, { name: text, notes: [] }),
  addLine: ({ rows }, { text }, isObservable) => rows.push(new Line(text, isObservable)),
  wrap: (order, { at, text }) => order.rows.push({ name: text, notes: [], next: rowAt(order, at) }),
  share: (order, { at }) => order.rows.push(rowAt(order, at)),
  pick: (order, { at }) => (order.main = rowAt(order, at)),
  replace: (order, { text }) => (order.main = { name: text, notes: ['a'] }),
  assign: (order, { at, other }) =>
    at < order.rows.length && (order.rows[at] = rowAt(order, other)),
  remove: ({ rows }, { at }) => take(rows, at),
  move: ({ rows }, { at }) => rows.unshift(...take(rows, at)),
  archive: ({ rows, archive }, { at }) => archive.push(...take(rows, at)),
  filter: (order, { text }) => (order.rows = order.rows.filter(({ name }) => name !== text)),
  sort: (order) => (order.rows = order.rows.slice().sort((a, b) => a.name.localeCompare(b.name))),
  cut: ({ rows }, { at }) => (rows.length = Math.min(rows.length, at)),
  toggle: ({ tags }, { text }) => tags.delete(text) || tags.add(text),
  newTags: (order, { text }) => (order.tags = new Set([text])),
  file: (order, { at, text }) => order.byCode.set(text, rowAt(order, at)),
  fileNew: ({ byCode }, { text }) => byCode.set(text, { name: text, notes: [] }),
  unfile: ({ byCode }, { text }) => byCode.delete(text),
};

const edits = fc.array(
  fc.record({
    kind: fc.constantFrom(...Object.keys(EDITS)),
    at: fc.nat(5),
    other: fc.nat(5),
    text: fc.constantFrom('a', 'b', 'c'),
  }),
  { maxLength: 10, size: 'max' },
);
const RUNS = { seed: 13, numRuns: runs(100) };

describe.each([
  ['an observable model', true],
  ['a plain model', false],
])('a deep draft of %s', (_, isObservable) => {
  function start() {
    const [model, twin] = [createOrder(isObservable), createOrder(isObservable)];
    const draft = new Draft(model, { deep: true });
    let observed;
    const stop = autorun(() => (observed = picture(draft.value)));
    const edit = (list) => {
      for (const step of list) {
        for (const order of [draft.value, twin]) {
          runInAction(() => EDITS[step.kind](order, step, isObservable));
        }
      }
      expect(observed).toEqual(pictureOf(twin));
      return observed;
    };
    const expectModel = (expected) => {
      const seen = runInAction(() => picture(model, (it) => expect(isDraftValue(it)).toBe(false)));
      expect(seen).toEqual(expected);
    };
    return { model, draft, edit, expectModel, stop, before: pictureOf(model) };
  }

  test('commits what the same edits make directly, round after round', () => {
    const property = fc.property(fc.array(edits, { minLength: 1, maxLength: 3 }), (rounds) => {
      const { model, draft, edit, expectModel, stop } = start();
      for (const round of rounds) {
        const before = pictureOf(model);
        const after = edit(round);
        expectModel(before);
        const changes = structuredClone(draft.changes);
        expect(draft.isDirty).toBe(Object.keys(changes).length > 0);
        if (!draft.isDirty) expect(after).toEqual(before);
        for (const key of Object.keys(changes)) {
          expect(picture(changes[key])).toEqual(pictureOf(draft.value[key]));
        }
        draft.commit();
        expectModel(after);
        expect(edit([])).toEqual(after);
        expect(draft.isDirty).toBe(false);
      }
      stop();
    });
    fc.assert(property, RUNS);
  });

  test('leaves the model untouched by a failed save and by reset', async () => {
    const property = fc.asyncProperty(edits, edits, async (sent, typed) => {
      const { draft, edit, expectModel, stop, before } = start();
      edit(sent);
      const saved = draft.save(() => Promise.reject(new Error('Offline')));
      const after = edit(typed);
      await expect(saved).rejects.toThrow('Offline');
      expectModel(before);
      expect(edit([])).toEqual(after);
      draft.reset();
      expectModel(before);
      expect([pictureOf(draft.value), draft.isDirty]).toEqual([before, false]);
      stop();
    });
    await fc.assert(property, RUNS);
  });

  test('saves what was sent and keeps what was typed, whichever of two saves ends first', async () => {
    const property = fc.asyncProperty(
      edits,
      edits,
      edits,
      fc.boolean(),
      async (a, b, c, inOrder) => {
        const { draft, edit, expectModel, stop } = start();
        const save = (list) => {
          const sent = edit(list);
          let answer;
          const saved = draft.save(() => new Promise((resolve) => (answer = resolve)));
          return async () => {
            answer();
            await saved;
            return sent;
          };
        };
        const [first, second] = [save(a), save(b)];
        const typed = edit(c);
        if (inOrder) expectModel(await first());
        const sent = await second();
        if (!inOrder) await first();
        expectModel(sent);
        expect(edit([])).toEqual(typed);
        draft.commit();
        expectModel(typed);
        stop();
      },
    );
    await fc.assert(property, RUNS);
  });
});
