// What the adapters' fields and observers share with the bindings.
import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { describe, expect, it, onTestFinished } from 'vitest';
import { effectScope, watchSyncEffect } from 'vue';
import { Draft } from 'weakbind';
import { converters } from 'weakbind/dom';
import { field } from 'weakbind/svelte';
import { min, rules, Validation } from 'weakbind/validation';
import { useField, useObserved } from 'weakbind/vue';

function inScope<T>(run: () => T) {
  const scope = effectScope();
  onTestFinished(() => scope.stop());
  return scope.run(run);
}

describe('a field of Lit or Svelte', () => {
  it("makes its validation invalid with refused text, in the validation's own words", () => {
    const order = observable({ total: 1 });
    const messages = { conversion: 'Keine Zahl' };
    const validation = new Validation(order, rules({}), { messages });
    const input = document.body.appendChild(document.createElement('input'));
    onTestFinished(() => input.remove());
    field(order, 'total', { converter: converters.number, validation })(input);

    fireEvent.input(input, { target: { value: '?' } });
    fireEvent.blur(input);
    const state = () => [
      validation.isValid,
      validation.field('total').message,
      input.validationMessage,
    ];
    expect(state()).toEqual([false, 'Keine Zahl', 'Keine Zahl']);
    fireEvent.input(input, { target: { value: '2' } });
    expect(state()).toEqual([true, undefined, '']);
  });
});

describe('a field of React or Vue', () => {
  it("writes the numbers in its message in the page's language", () => {
    document.documentElement.lang = 'de';
    onTestFinished(() => document.documentElement.removeAttribute('lang'));
    const order = observable({ total: 1 });
    const validation = new Validation(order, rules({ total: [min(1.5)] }));
    const { message, touch } = inScope(() => useField(order, 'total', validation));
    touch();
    expect(message.value).toContain('1,5');
  });
});

describe('what read returns', () => {
  it.each([
    ['list', ['a'], (list) => (list[0] = 'b'), 'b'],
    ['set', new Set(['a']), (set) => set.add('b'), 'a,b'],
    ['map', new Map([['a', 1]]), (map) => map.set('a', 2), 'a,2'],
  ])("is followed item by item when it is a deep draft's %s", (_, items, edit, after) => {
    const draft = new Draft(observable({ items }), { deep: true });
    let shown;
    inScope(() => {
      const observed = useObserved(() => draft.value.items);
      watchSyncEffect(() => (shown = [...observed.value].join()));
    });
    runInAction(() => edit(draft.value.items));
    expect(shown).toBe(after);
  });
});
