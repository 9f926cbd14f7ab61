import { observable } from 'mobx';
import { expect, test } from 'vitest';
import { Draft, release } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { each, required, rules, Validation } from 'weakbind/validation';

const orderRules = rules({ lines: [each(rules({ quantity: [required()] }))] });

test.each([
  ['the model itself', (order) => order],
  ['a deep draft of it', (order) => new Draft(order, { deep: true }).value],
])("a store's rows do not hold the owner of a validation that searched %s", async (_, edit) => {
  const order = observable({ lines: [{ quantity: 1 }], address: { city: 'Kiel' } });
  const create = () => {
    const editor = {};
    const model = edit(order);
    editor.validation = new Validation(editor, orderRules, { model });
    // No rule reaches the address, so the validation looks through the whole model for it.
    expect(editor.validation.pathOf(model.address, 'city')).toEqual(['address', 'city']);
    return editor;
  };
  const control = create();
  const [kept, dropped] = [new WeakRef(control), new WeakRef(create())];

  await collectGarbage();
  expect([kept.deref() === control, dropped.deref() === undefined]).toEqual([true, true]);
  expect(order.lines).toHaveLength(1);
  release(control);
});
