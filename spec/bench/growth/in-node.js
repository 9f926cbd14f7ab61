// Work that needs no page. Each is set up at a size, and gives the function that is timed.
import assert from 'node:assert/strict';
import { autorun, observable, runInAction } from 'mobx';
import { Draft, setErrorHandler, WeakEvent } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { converters } from 'weakbind/dom';
import { maxLength, rules } from 'weakbind/validation';

const range = (count) => Array.from({ length: count }, (_, at) => at);
const element = { localName: 'input', getAttribute: () => null };

const policy = (nameOf) => ({
  size: 500,
  unit: 'operations',
  setUp(size) {
    setErrorHandler(() => {});
    const policies = Object.fromEntries(
      range(size).map((at) => [`Do${at}`, { not: { role: nameOf(at) } }]),
    );
    const text = JSON.stringify({ policies }, null, 2);
    return () => new Authorizer().load(text);
  },
});

/** Runs of each sign that the converters' patterns repeat, between digits. */
const refusals = (name, argument) => ({
  size: 2000,
  unit: 'characters',
  setUp(size) {
    const texts = [...'-= .,1a€'].map((sign) => `1,${sign.repeat(size)}1.1,1`);
    return () => {
      for (const text of texts)
        assert.throws(() => converters[name].parse(text, { locale: 'en', argument, element }));
    };
  },
});

/** Edits in a loop, outside any action, while `isDirty` is observed. */
const bulkEdits = (edit) => ({
  size: 400,
  unit: 'edits',
  setUp(size) {
    const model = observable({
      lines: range(size).map((id) => ({ id })),
      ids: new Set(range(size)),
    });
    const draft = new Draft(model, { deep: true });
    return () => {
      const stop = autorun(() => draft.isDirty);
      edit(draft.value, range(size));
      assert(draft.isDirty);
      stop();
      draft.reset();
    };
  },
});

/** The same 1,000 keystrokes at each size, so a cost that does not grow gives a ratio of 1. */
const keystrokes = (reloads) => ({
  size: 200,
  unit: 'edited rows',
  setUp(size) {
    const load = () => range(size).map((id) => ({ id, count: 0 }));
    const model = observable({ note: '', lines: load() });
    const draft = new Draft(model, { deep: true, key: 'id' });
    for (const line of draft.value.lines) line.count = 1;
    autorun(() => draft.isDirty);
    if (reloads) runInAction(() => (model.lines = load()));
    assert.equal(draft.value.lines[0].count, 1);
    return () => {
      for (const at of range(1000)) draft.value.note = `text ${at}`;
    };
  },
});

export const works = {
  'A draft: clear a list, and push each row': bulkEdits(({ lines }, ids) => {
    lines.length = 0;
    for (const id of ids) lines.push({ id });
  }),
  'A draft: assign each row': bulkEdits(({ lines }, ids) => {
    for (const id of ids) lines[id] = { id };
  }),
  'A draft: delete each item of a set': bulkEdits((value, ids) => {
    for (const id of ids) value.ids.delete(id);
  }),
  'A draft: 1,000 keystrokes': keystrokes(false),
  'A draft: 1,000 keystrokes after a reload': keystrokes(true),
  '`maxLength(100)`': {
    size: 10_000,
    unit: 'characters',
    setUp(size) {
      const noteRules = rules({ text: [maxLength(100)] });
      const note = { text: 'some text\n'.repeat(size / 10) };
      return async () => assert.equal((await noteRules.check(note)).length, 1);
    },
  },
  '`can()`, with as many values in `in` as in the claim': {
    size: 100,
    unit: 'values',
    setUp(size) {
      const authorizer = new Authorizer({
        Enter: { not: { claim: 'groups', in: range(size).map((at) => `a${at}`) } },
      });
      authorizer.principal = Principal.from({ groups: range(size).map((at) => `b${at}`) });
      return () => assert(authorizer.can('Enter'));
    },
  },
  'Loading a policy': policy((at) => `role${at}`),
  'Loading a policy whose names are all suspect': policy((at) => `role${at} `),
  '`number` refuses a text': refusals('number'),
  '`currency` refuses a text': refusals('currency', 'EUR'),
  '`percent` refuses a text': refusals('percent'),
  '`date` refuses a text': refusals('date'),
  "`on`, and then `off` for each of an owner's handlers": {
    size: 2000,
    unit: 'handlers',
    setUp(size) {
      const [event, owner, handlers] = [new WeakEvent(), {}, range(size).map(() => () => {})];
      return () => {
        for (const handler of handlers) event.on(owner, handler);
        for (const handler of handlers) event.off(owner, handler);
        assert.equal(event.size, 0);
      };
    },
  },
};
