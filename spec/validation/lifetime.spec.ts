import { autorun, getObserverTree, makeAutoObservable, observable, runInAction } from 'mobx';
import { describe, expect, test, vi } from 'vitest';
import { diagnostics, RelayCommand, release, ViewModel, weakAutorun, weakComputed } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { collectGarbage } from 'weakbind/testing';
import { each, must, mustAsync, required, requires, rules, Validation } from 'weakbind/validation';
import { z } from 'zod';
import { runs } from '../support/runs.js';
import { brief, formOf, record, slowTest } from './forms.js';

const observersOf = (box) => getObserverTree(box).observers?.length ?? 0;
const alive = (refs) => refs.filter((ref) => ref.deref()).length;
const named = rules({ name: [required()] });

/** A view model whose rows point back at it, with a command and a validation over `limit`. */
class Order {
  discount = 1;
  rows = [];
  constructor(limit, ruleSet, options) {
    this.store = limit;
    this.weakLimit = weakComputed(this, () => [limit.get(), this]);
    this.validation = new Validation(this, ruleSet, options);
    this.save = new RelayCommand(this, () => {}, {
      canExecute: () => limit.get() > 0 && this.validation.isValid,
    });
    // An observable field that holds a command or a validation is a value that points back.
    makeAutoObservable(this, { store: false, save: false, validation: false });
    runInAction(() => this.rows.push({ order: this, cost: 1 }));
  }
  get isOverLimit() {
    return this.rows.length > this.store.get();
  }
}

describe('a validation over a global observable', () => {
  const overRows = (limit) =>
    rules({ rows: [must((rows, { model }) => model.rows.length <= limit.get())] });
  const read = (order) => order.validation.isValid;

  test.each([
    ['a rule reads the global and the rows', overRows, read],
    [
      'a rule of a row reads the global and the owner',
      (limit) =>
        rules({
          rows: [
            each(
              rules({
                cost: [must((cost, { model }) => cost * model.order.discount <= limit.get())],
              }),
            ),
          ],
        }),
      read,
    ],
    [
      "a rule reads the owner's getter over the global",
      () => rules({ rows: [must((_, { model }) => !model.isOverLimit)] }),
      read,
    ],
    [
      'a rule reads a weak computed',
      (limit) =>
        rules({ rows: [must((_, { model }) => model.weakLimit.get()[0] > 0 && limit.get() > 0)] }),
      read,
    ],
    [
      'a schema reads the global',
      (limit) =>
        z.object({ rows: z.array(z.unknown()) }).refine(({ rows }) => rows.length <= limit.get()),
      read,
    ],
    [
      "the owner's reaction watches the command",
      overRows,
      (order) => weakAutorun(order, () => order.save.canExecute()),
    ],
    [
      "the owner's reaction watches a field",
      overRows,
      (order) => {
        const [row] = order.rows;
        order.validation.setIssues([{ path: '', message: 'No', severity: 'warning' }]);
        weakAutorun(order, () => [
          order.store.get(),
          order.validation.field(order.validation.pathOf(row, 'cost')),
        ]);
      },
    ],
  ])('does not hold its owner when %s', async (_, rulesOver, use) => {
    const limit = observable.box(5);
    const ruleSet = rulesOver(limit);
    const create = (released) => {
      const order = new Order(limit, ruleSet);
      use(order);
      if (released) release(order);
      return order;
    };
    await collectGarbage();
    const before = diagnostics();
    const control = create(false);
    const observers = observersOf(limit);
    const refs = Array.from({ length: 100 }, (_, index) => new WeakRef(create(index % 2)));

    await collectGarbage();
    expect([alive(refs), observersOf(limit)]).toEqual([0, observers]);
    expect(control.validation.isValid).toBe(true);
    runInAction(() => limit.set(0));
    expect(control.validation.isValid).toBe(false);
    release(control);
    expect([observersOf(limit), diagnostics()]).toEqual([0, before]);
  });

  test('a plain reaction over the same state does hold its owner', async () => {
    const limit = observable.box(5);
    const watch = (order) => (autorun(() => order.rows.length <= limit.get()), order);
    const ref = new WeakRef(watch(new Order(limit, named)));
    await collectGarbage();
    expect([alive([ref]), observersOf(limit)]).toEqual([1, 1]);
  });

  test('neither an authorizer, a language nor a shared model holds the owner', async () => {
    const authorizer = new Authorizer();
    const language = observable.box('en');
    const model = observable({ discount: 1 });
    const ruleSet = rules({
      discount: [requires((user, { discount }) => user.has('limit', discount))],
    });
    const create = () => {
      const owner = {};
      const messages = () => ({ requires: `${language.get()} ${Object.keys(owner)}` });
      owner.validation = new Validation(owner, ruleSet, { model, authorizer, messages });
      expect(owner.validation.issues[0].message).toBe('en validation');
      return owner;
    };
    const control = create();
    const refs = Array.from({ length: 100 }, () => new WeakRef(create()));

    await collectGarbage();
    expect([alive(refs), observersOf(language)]).toEqual([0, 1]);
    authorizer.principal = Principal.from({ limit: 1 });
    expect(control.validation.isValid).toBe(true);
    release(control);
  });
});

test('a row that has left its list is let go, while the validation lives', async () => {
  const { model, validation, edit } = formOf(
    { rows: [{ name: '' }, { name: '' }] },
    rules({ rows: [each(named)] }),
  );
  const refs = model.rows.map((row) => {
    validation.touch(validation.pathOf(row, 'name'));
    return new WeakRef(row);
  });
  validation.setIssues([{ path: 'rows.0.name', message: 'No' }]);
  edit(({ rows }) => void rows.shift());
  await collectGarbage();
  expect(refs.map((ref) => !!ref.deref())).toEqual([false, true]);
  expect(brief(validation.issues)).toEqual(['rows.0.name:required']);
});

describe('release', () => {
  test('it ends the checks and subscriptions of many rows at once', () => {
    const { ask, calls } = slowTest();
    const rows = Array.from({ length: runs(5000) }, () => ({ name: 'a' }));
    const { model, validation } = formOf(
      { rows },
      rules({ rows: [each(rules({ name: [mustAsync(ask)] }))] }),
    );
    const before = diagnostics();
    expect(validation.isPending).toBe(true);
    release(model);
    expect(calls.filter(({ signal }) => signal.aborted)).toHaveLength(runs(5000));
    expect(diagnostics()).toEqual(before);
  });

  test('it stops the rules though a reader is left, and the next read starts them again', () => {
    const check = vi.fn((name) => name !== '');
    const { model, validation, edit } = formOf({ name: '' }, rules({ name: [must(check)] }));
    const seen = record(() => validation.isValid);
    validation.touch();
    release(model);
    edit({ name: 'a' });
    expect([check.mock.calls.length, seen]).toEqual([1, [false]]);

    expect(validation.field('name')).toMatchObject({ issues: [], touched: true });
    edit({ name: '' });
    expect(seen).toEqual([false, true, false]);
    release(model);
    edit({ name: 'b' });
    expect(check).toHaveBeenCalledTimes(3);
  });

  test('it can be read again in the very action that released it', () => {
    const { model, validation, edit } = formOf({ name: '' }, named);
    const seen = record(() => validation.isValid);
    edit(() => {
      release(model);
      model.name = 'a';
      expect(validation.isValid).toBe(true);
    });
    edit({ name: '' });
    expect(seen).toEqual([false, true, false]);
  });

  test('once its owner is disposed it runs no rule, and is never valid', async () => {
    const check = vi.fn(() => true);
    const owner = new ViewModel();
    const model = observable({ name: 'a' });
    const validation = new Validation(owner, rules({ name: [must(check)] }), { model });
    expect(validation.isValid).toBe(true);
    runInAction(() => {
      model.name = 'b';
      owner.dispose();
    });
    expect(validation).toMatchObject({ isValid: false, isPending: false, issues: [] });
    expect([await validation.validate(), validation.field('name').issues]).toEqual([false, []]);
    expect(check).toHaveBeenCalledOnce();
  });
});

test('the signal of an aborted check does not hold the owner', async () => {
  const signals = [];
  const never = (_, { signal }) => (signals.push(signal), new Promise(() => {}));
  const ruleSet = rules({ name: [mustAsync(never)] });
  const create = (keep) => {
    const model = observable({ name: 'Ada' });
    expect(new Validation(model, ruleSet).isPending).toBe(true);
    release(model);
    if (keep) signals.at(-1).model = model;
    return new WeakRef(model);
  };
  const refs = [create(false), create(true)];
  await collectGarbage();
  expect(refs.map((ref) => !!ref.deref())).toEqual([false, true]);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});
