import { autorun, getObserverTree, makeAutoObservable, observable, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { reactive } from 'vue';
import { Draft, onPropertyChanged } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';

class Auto {
  name = 'Ada';
  age = 36;
  constructor() {
    makeAutoObservable(this);
  }
}
class Decorated {
  @observable accessor name = 'Ada';
  @observable accessor age = 36;
}
class Private {
  readonly #fields = observable({ name: 'Ada' });
  age = 36;
  get name() {
    return this.#fields.name;
  }
  set name(name) {
    this.#fields.name = name;
  }
}
const observableModels = [
  ['an observable object', () => observable({ name: 'Ada', age: 36 })],
  ['a makeAutoObservable instance', () => new Auto()],
  ['an instance with decorated accessors', () => new Decorated()],
  ['an instance with private fields', () => new Private()],
];

function watch(read) {
  const seen = [];
  autorun(() => seen.push(read()));
  return seen;
}

describe.each([['a plain object', () => ({ name: 'Ada', age: 36 })], ...observableModels])(
  'a draft of %s',
  (_, create) => {
    it('keeps edits from the model until commit', () => {
      const model = create();
      const draft = new Draft(model);
      expect([draft.isDirty, draft.changes]).toEqual([false, {}]);
      draft.value.name = 'Grace';
      expect([model.name, draft.value.name, draft.value.age]).toEqual(['Ada', 'Grace', 36]);
      expect([draft.isDirty, draft.changes]).toEqual([true, { name: 'Grace' }]);
      draft.commit();
      expect([model.name, draft.value.name, draft.isDirty]).toEqual(['Grace', 'Grace', false]);
    });

    it('tells observers of one field about that field alone', () => {
      const draft = new Draft(create());
      const [names, ages] = [watch(() => draft.value.name), watch(() => draft.value.age)];
      const dirty = watch(() => draft.isDirty);
      draft.value.name = 'Grace';
      draft.reset();
      expect([names, ages, dirty]).toEqual([['Ada', 'Grace', 'Ada'], [36], [false, true, false]]);
    });

    it('takes an optional field that the model lacks', () => {
      const model = create();
      const draft = new Draft(model);
      const seen = watch(() => draft.value.nickname);
      draft.value.nickname = undefined;
      expect(draft.isDirty).toBe(false);
      draft.value.nickname = 'Countess';
      expect(['nickname' in draft.value, 'nickname' in model]).toEqual([true, false]);
      expect(seen).toEqual([undefined, 'Countess']);
      draft.commit();
      expect([model.nickname, seen.at(-1)]).toEqual(['Countess', 'Countess']);
    });

    it('is clean again when the old value is typed back', () => {
      const draft = new Draft(create());
      draft.value.name = 'Grace';
      draft.value.name = 'Ada';
      expect([draft.isDirty, draft.changes]).toEqual([false, {}]);
    });

    it("has the model's fields and class", () => {
      const model = create();
      const { value } = new Draft(model);
      expect({ ...value }).toEqual({ ...model });
      expect(['name' in value, 'missing' in value]).toEqual([true, false]);
      expect(value).toBeInstanceOf(model.constructor);
    });
  },
);

it.each(observableModels)('follows %s in untouched fields only', (_, create) => {
  const model = create();
  const draft = new Draft(model);
  const names = watch(() => draft.value.name);
  runInAction(() => (model.name = 'Augusta'));
  draft.value.name = 'Grace';
  runInAction(() => (model.name = 'Mary'));
  expect(names).toEqual(['Ada', 'Augusta', 'Grace']);
  runInAction(() => (model.name = 'Grace'));
  expect(draft.isDirty).toBe(false);
  draft.commit();
  runInAction(() => (model.name = 'Joan'));
  expect(names.at(-1)).toBe('Joan');
});

it('commits only the changes, in one action', () => {
  const model = observable({ a: 1, b: 1, c: 1 });
  const draft = new Draft(model);
  Object.assign(draft.value, { a: 2, b: 2, c: 1 });
  runInAction(() => (model.c = 5));
  const written = [];
  onPropertyChanged(written, model, ({ name }) => written.push(name));
  const sums = watch(() => model.a + model.b + model.c);
  const { commit } = draft;
  commit();
  expect([written, sums]).toEqual([
    ['a', 'b'],
    [7, 9],
  ]);
});

it('keeps the edits that it could not write', () => {
  const model = Object.defineProperty({ a: 1, c: 1 }, 'b', { value: 1 });
  const draft = new Draft(model);
  Object.assign(draft.value, { a: 2, b: 2, c: 2 });
  expect(draft.commit).toThrow(TypeError);
  expect([model.a, draft.changes]).toEqual([2, { b: 2, c: 2 }]);
});

it('edits a frozen model, for use through changes', () => {
  const draft = new Draft(Object.freeze({ a: 1, b: 1 }));
  draft.value.a = 2;
  expect([JSON.stringify(draft.value), draft.changes]).toEqual(['{"a":2,"b":1}', { a: 2 }]);
});

it('compares dates by their time, and other objects by identity', () => {
  const draft = new Draft({ joined: new Date(5), score: NaN, tags: { a: true } });
  const tags = { a: true };
  Object.assign(draft.value, { joined: new Date(5), score: NaN, tags });
  expect(Object.keys(draft.changes)).toEqual(['tags']);
  expect(draft.value.tags).toBe(tags);
  draft.value.joined = new Date(6);
  expect(draft.changes.joined).toEqual(new Date(6));
});

it('takes delete as a write of undefined', () => {
  const model = { nickname: 'Countess' };
  const draft = new Draft(model);
  delete draft.value.nickname;
  expect([model.nickname, draft.changes]).toStrictEqual(['Countess', { nickname: undefined }]);
});

it('runs a method on the draft, and reads a getter from the model', () => {
  class Person {
    name = 'Ada';
    constructor() {
      makeAutoObservable(this);
    }
    get initial() {
      return this.name[0];
    }
    rename(name) {
      this.name = name;
    }
  }
  const model = new Person();
  const draft = new Draft(model);
  draft.value.rename('Grace');
  expect([model.name, draft.value.name, draft.value.initial]).toEqual(['Ada', 'Grace', 'A']);
});

it('stays a draft inside MobX and Vue state', () => {
  for (const hold of [observable, reactive]) {
    const draft = new Draft({ name: 'Ada' });
    const holder = hold({ draft, form: draft.value });
    holder.form.name = 'Grace';
    expect(holder.draft.changes).toEqual({ name: 'Grace' });
  }
});

it('is not held by its model, even while something observes both', async () => {
  const model = observable({ name: 'Ada' });
  const edit = () => {
    const draft = new Draft(model);
    draft.value.name = 'Grace';
    return draft;
  };
  const [control, dropped] = [edit(), new WeakRef(edit())];
  const seen = [dropped, new WeakRef(control)].map((ref) => watch(() => ref.deref()?.isDirty));
  await collectGarbage();
  expect(dropped.deref()).toBeUndefined();
  expect(getObserverTree(model, 'name').observers).toHaveLength(2);
  control.reset();
  expect(seen).toEqual([[true], [true, false]]);
});

it.each([undefined, null, 'text', []])('refuses %j as a model', (model) => {
  expect(() => new Draft(model)).toThrow(/model must be an object with fields/);
});

describe.each([false, true])('what is no change, with deep: %s', (deep) => {
  it('is a list with the same items in the same order, or a set with them in any', () => {
    const model = observable({ tags: ['a', 'b'], days: new Set([1, 2]) });
    const draft = new Draft(model, { deep });
    Object.assign(draft.value, { tags: ['a', 'b'], days: new Set([2, 1]) });
    expect([draft.isDirty, draft.changes]).toEqual([false, {}]);
    Object.assign(draft.value, { tags: ['b', 'a'], days: new Set([2, 3]) });
    expect(Object.keys(draft.changes)).toEqual(['tags', 'days']);
  });

  it.each([null, undefined])("is '' over %s, which the model keeps", (blank) => {
    const model = { note: blank, name: '' };
    const draft = new Draft(model, { deep });
    draft.value.note = 'x';
    draft.value.note = '';
    expect([draft.value.note, draft.isDirty]).toEqual(['', false]);
    draft.value.name = null;
    draft.commit();
    expect(model).toEqual({ note: blank, name: null });
  });

  it('still follows the model', () => {
    const model = observable({ note: null, tags: ['a'] });
    const draft = new Draft(model, { deep });
    Object.assign(draft.value, { note: '', tags: ['a'] });
    const seen = watch(() => `${draft.value.note} ${draft.value.tags.join()}`);
    runInAction(() => {
      model.note = 'New';
      model.tags.push('b');
    });
    expect([seen, draft.isDirty]).toEqual([[' a', 'New a,b'], false]);
  });

  it("becomes one when the draft's copy of a list is then edited", () => {
    const model = { tags: ['a'] };
    const draft = new Draft(model, { deep });
    draft.value.tags = [...model.tags];
    draft.value.tags.push('b');
    expect([model.tags, draft.changes]).toEqual([['a'], { tags: ['a', 'b'] }]);
  });
});

it('refuses a deep option that is no boolean', () => {
  expect(() => new Draft({}, { deep: 'yes' })).toThrow('options.deep must be a boolean');
});
