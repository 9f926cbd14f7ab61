import { observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, RelayCommand } from 'weakbind';
import { bindCommand } from 'weakbind/dom';
import { takeReported } from '../support/reported.js';
import { act, errors, fire, markup, task, type, view } from './view.js';

const state = (element) => [element.disabled, element.ariaDisabled, element.ariaBusy];

function gated(open = false) {
  const gate = observable.box(open);
  const run = vi.fn();
  const go = new RelayCommand({}, run, { canExecute: () => gate.get() });
  return { go, run, allow: (value) => act(() => gate.set(value)) };
}

describe('command', () => {
  it('follows the buttons of a form that was bound before it was in the page', () => {
    const { go, allow } = gated(true);
    const { $, vm } = view(
      `<template data-bind="if: go"><form data-bind="command: go">
        <template data-bind="if: more"><button></button></template></form></template>`,
      { go, more: false },
    );
    act(() => (vm.more = true));
    allow(false);
    expect($('button').disabled).toBe(true);
  });

  it('disables a button while it cannot execute, and gives a link aria-disabled', () => {
    const { go, run, allow } = gated();
    const { $ } = view(
      '<button data-bind="command: go"></button><a href="#x" data-bind="command: go"></a>',
      { go },
    );
    expect([$('button').disabled, $('a').ariaDisabled]).toEqual([true, 'true']);
    expect(fire($('a'), 'click').defaultPrevented).toBe(true);
    expect(run).not.toHaveBeenCalled();
    allow(true);
    $('button').click();
    expect([run.mock.calls, $('a').ariaDisabled]).toEqual([[[undefined]], null]);
  });

  it('leaves a focused button focusable while it runs, and disables it when the focus leaves', async () => {
    const body = vi.fn(task);
    const button = view('<button data-bind="command: go"></button>', {
      go: new AsyncCommand({}, body),
    }).$('button');
    button.focus();
    button.click();
    button.click();
    expect([body.mock.calls.length, ...state(button)]).toEqual([1, false, 'true', 'true']);
    button.blur();
    expect(state(button)).toEqual([true, null, 'true']);
    await task();
    expect(state(button)).toEqual([false, null, null]);
  });

  it('reports a rejection once, and the button is usable again', async () => {
    const failure = new Error('offline');
    const button = view('<button data-bind="command: go"></button>', {
      go: new AsyncCommand({}, () => Promise.reject(failure)),
    }).$('button');
    button.click();
    await task();
    expect([takeReported(), button.disabled]).toEqual([[failure], false]);
  });

  it("on a form, runs at submit and disables the form's submit buttons, later ones too", () => {
    const { go, run, allow } = gated();
    const { vm, all, $ } = view(
      '<form data-bind="command: go"><button></button><button type="button"></button><template data-bind="if: more"><input type="submit"></template></form>',
      { go, more: false },
    );
    act(() => (vm.more = true));
    expect(all('button, input').map((it) => it.disabled)).toEqual([true, false, true]);
    allow(true);
    expect(fire($('form'), 'submit').defaultPrevented).toBe(true);
    expect(run).toHaveBeenCalledOnce();
  });

  it('on a submit button, runs in place of the submit', () => {
    const [outer, inner] = [gated(), gated(true)];
    const { $ } = view(
      '<form data-bind="command: a"><button data-bind="command: b"></button></form>',
      { a: outer.go, b: inner.go },
    );
    expect($('button').disabled).toBe(false);
    outer.allow(true);
    $('button').click();
    expect([outer.run.mock.calls.length, inner.run.mock.calls.length]).toEqual([0, 1]);
  });

  it('asks canExecute with the argument of each row', () => {
    const { vm, all } = view(
      '<template data-bind="each: rows"><button data-bind="command: $parent.remove($item)"></button></template>',
      {
        rows: [1, 2],
        remove: new RelayCommand({}, (row) => vm.rows.remove(row), {
          canExecute: (row) => row > 1,
        }),
      },
    );
    expect(all('button').map((it) => it.disabled)).toEqual([true, false]);
    all('button')[1].click();
    expect([...vm.rows]).toEqual([1]);
  });

  it('does not fight with enabled', () => {
    const { go, allow } = gated();
    const { vm, $ } = view('<button data-bind="command: go; enabled: on"></button>', {
      go,
      on: false,
    });
    allow(true);
    expect($('button').disabled).toBe(true);
    act(() => (vm.on = true));
    expect($('button').disabled).toBe(false);
  });

  it('is disabled while its path gives no command, and leaves no mark when it ends', () => {
    const { $, subscription } = view('<button data-bind="command: editor.save"></button>', {
      editor: null,
    });
    expect($('button').disabled).toBe(true);
    subscription.dispose();
    expect($('button').disabled).toBe(false);
  });

  it('as bindCommand, takes an event, a parameter from it, and any object with the two functions', () => {
    const input = markup('<input>').firstChild;
    const execute = vi.fn();
    bindCommand(
      input,
      { canExecute: (key) => key.length === 1, execute },
      { event: 'keydown', fromEvent: (event) => event.key },
    );
    for (const key of ['Shift', 'a']) fire(input, 'keydown', { key });
    expect([execute.mock.calls, input.disabled]).toEqual([[['a']], false]);
  });

  it('as bindCommand, can leave the element enabled', () => {
    const button = markup('<button></button>').firstChild;
    const { go, run } = gated();
    bindCommand(button, () => go, { disable: false });
    button.click();
    expect([button.disabled, run.mock.calls.length]).toEqual([false, 0]);
  });
});

describe('on', () => {
  function listening(attribute, inner = '') {
    const calls = [];
    const made = view(`<x-a data-bind="${attribute}">${inner}</x-a>`, {
      note: (...args) => calls.push(...(args.length ? args : ['called'])),
    });
    return { ...made, calls, element: made.$('x-a') };
  }

  it('calls a method on its own object, in an action', () => {
    const counter = new (class {
      count = observable.box(0);
      add(step) {
        this.count.set(this.count.get() + step);
      }
    })();
    fire(view('<p data-bind="on.dblclick: counter.add(2)"></p>', { counter }).$('p'), 'dblclick');
    expect(counter.count.get()).toBe(2);
  });

  it('passes the event, a part of it, the value or nothing', () => {
    const { element, calls } = listening(
      'on.a: note($event); on.keyup: note($event.key); on.c: note($value); on.d: note',
    );
    element.value = 'text';
    const event = fire(element, 'a');
    for (const name of ['keyup', 'c', 'd']) fire(element, name, { key: 'k' });
    expect(calls).toEqual([event, 'k', 'text', 'called']);
  });

  it('matches keys with exactly the held keys that it names, and not during a composition', () => {
    const { element, calls } = listening(
      "on.keydown.enter: note('plain'); on.keydown.ctrl.enter: note('ctrl'); on.keydown.up.page-down.?: note($event.key)",
    );
    for (const init of [{}, { ctrlKey: true }, { shiftKey: true }, { isComposing: true }])
      fire(element, 'keydown', { key: 'Enter', ...init });
    for (const key of ['ArrowUp', 'PageDown', 'a']) fire(element, 'keydown', { key });
    fire(element, 'keydown', { key: '?', shiftKey: true });
    expect(calls).toEqual(['plain', 'ctrl', 'ArrowUp', 'PageDown', '?']);
  });

  it('honours self, once, prevent and stop', () => {
    const { root, element, calls } = listening('on.click.self.once.prevent.stop: note', '<b></b>');
    const outer = vi.fn();
    root.addEventListener('click', outer);
    const events = [element.firstChild, element, element].map((target) => fire(target, 'click'));
    expect(events.map((event) => event.defaultPrevented)).toEqual([false, true, false]);
    expect([calls.length, outer.mock.calls.length]).toEqual([1, 2]);
  });

  it('debounces to the last value, and drops what is waiting when the binding ends', () => {
    vi.useFakeTimers();
    const { element, calls, subscription } = listening('on.input.debounce-300: note($value)');
    type(element, 'a');
    vi.advanceTimersByTime(299);
    type(element, 'ab');
    vi.advanceTimersByTime(300);
    type(element, 'abc');
    subscription.dispose();
    vi.runAllTimers();
    expect(calls).toEqual(['ab']);
  });

  it('throttles to the first event and the last of each period', () => {
    vi.useFakeTimers();
    const { element, calls } = listening('on.input.throttle-100: note($value)');
    for (const text of 'abc') type(element, text);
    expect(calls).toEqual(['a']);
    vi.runAllTimers();
    type(element, 'd');
    expect(calls).toEqual(['a', 'c', 'd']);
  });

  it('never disables, and does not run a command that cannot execute', () => {
    const { go, run } = gated();
    const button = view('<button data-bind="on.click: go"></button>', { go }).$('button');
    button.click();
    expect([button.disabled, run.mock.calls.length]).toEqual([false, 0]);
  });

  it('reports a rejection, and a forgotten $parent', async () => {
    const { $ } = view(
      '<template data-bind="each: rows"><p data-bind="on.a: $parent.fail; on.b: fail"></p></template>',
      {
        rows: [{}],
        fail: () => Promise.reject(new Error('no')),
      },
    );
    fire($('p'), 'b');
    fire($('p'), 'a');
    await task();
    expect(errors()).toEqual([
      expect.stringMatching(/^invalid-command.*try \$parent/),
      'undefined: no',
    ]);
  });
});

it('holds a command on a submit button to the constraints of its form', () => {
  const { go, run } = gated(true);
  const { $ } = view('<form><input required><button data-bind="command: go"></button></form>', {
    go,
  });
  $('button').click();
  expect(run).not.toHaveBeenCalled();
  $('input').value = 'a';
  $('button').click();
  expect(run).toHaveBeenCalledOnce();
});

it('runs no command on an element that another binding has disabled', () => {
  const { go, run } = gated(true);
  const { all } = view(
    '<a data-bind="enabled: !locked; command: go"></a><button data-bind="attr.disabled: locked; command: go"></button><button data-bind="prop.disabled: locked; command: go"></button>',
    { go, locked: true },
  );
  for (const element of all('a, button')) element.click();
  expect(run).not.toHaveBeenCalled();
});

it('reports a command that lacks its $parent, once for all rows', () => {
  view('<template data-bind="each: rows"><button data-bind="command: go"></button></template>', {
    go: gated().go,
    rows: [{}, {}],
  });
  expect(errors()).toEqual([expect.stringMatching(/no "go".*try \$parent/)]);
});

it.each([
  ['nowhere', (other) => other.remove(), 'button'],
  ['somewhere else', () => {}, 'input'],
])(
  "a button takes the focus back if its command's dialog left it %s",
  async (_where, close, focused) => {
    const { $ } = view('<button data-bind="command: ask"></button><input>', {
      ask: new AsyncCommand({}, async () => {
        $('input').focus();
        await task();
        close($('input'));
      }),
    });
    $('button').focus();
    $('button').click();
    expect($('button').disabled).toBe(true);
    await vi.waitFor(() => expect($('button').disabled).toBe(false));
    expect(document.activeElement.localName).toBe(focused);
  },
);
