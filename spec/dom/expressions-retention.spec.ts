import { observable } from 'mobx';
import { expect, it } from 'vitest';
import { bind } from 'weakbind/dom';
import { expectCollected } from 'weakbind/testing';
import { act, markup } from './view.js';

const html = `
  <template data-bind="each: store.rows">
    <template data-bind="if: $parent.store.total == 0"></template>
    <template data-bind="else"><p data-bind="text: $'{name}: {$parent.store.total | number:1 en}'"></p></template>
  </template>`;

it('frees a removed row with an else, a comparison and a converted value, and keeps the rest', async () => {
  const store = observable({ total: 1, rows: [{ name: 'kept' }] });
  const root = markup(html);
  bind(root, { store });
  await expectCollected(() => {
    act(() => store.rows.push({ name: 'gone' }));
    const shown = root.querySelectorAll('p')[1];
    expect(shown.textContent).toBe('gone: 1.0');
    return [shown, act(() => store.rows.pop())];
  });
  act(() => (store.total = 2));
  expect(root.textContent.trim()).toBe('kept: 2.0');
});
