import { expect, it } from 'vitest';
import { bindCommand } from 'weakbind/dom';
import { manualCommand } from '../commands/manual-command.js';
import { markup, view } from './view.js';

const stateOf = (button) => [button.disabled, button.getAttribute('aria-busy')];
const [idle, busy] = [
  [false, null],
  [true, 'true'],
];

it('makes a button or a form busy only for its own parameter', async () => {
  const { command, runs } = manualCommand({ per: (row) => row.id });
  const { all, texts } = view(
    `<template data-bind="each: rows">
      <button data-bind="command: $parent.remove($item)"></button>
      <form data-bind="command: $parent.remove($item)"></form>
      <b data-bind="text: $parent.remove.isRunningFor($item)"></b>
    </template>`,
    { rows: [{ id: 1 }, { id: 2 }], remove: command },
  );
  const buttons = all('button') as HTMLElement[];
  buttons[0].click();
  expect(buttons.map(stateOf)).toEqual([busy, idle]);
  expect(all('form').map((form) => form.getAttribute('aria-busy'))).toEqual(['true', null]);
  expect(texts('b')).toEqual(['true', 'false']);
  buttons[1].click();
  await runs[0].resolve();
  expect(buttons.map(stateOf)).toEqual([idle, busy]);
});

it('is busy for any key where only the event knows the parameter', () => {
  const { command } = manualCommand({ per: (row) => row.id });
  const button = markup('<button></button>').querySelector('button');
  bindCommand(button, command, { fromEvent: () => ({ id: 1 }) });
  void command.execute({ id: 2 });
  expect(stateOf(button)).toEqual([false, 'true']);
});

it('reads no parameter to tell whether a command without per is busy', () => {
  const { command } = manualCommand();
  const button = markup('<button></button>').querySelector('button');
  let reads = 0;
  bindCommand(button, command, { parameter: () => reads++, disable: false });
  void command.execute(0);
  expect([reads, stateOf(button)]).toEqual([0, [false, 'true']]);
});
