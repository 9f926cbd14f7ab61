import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { flushSync, mount, unmount } from 'svelte';
import { describe, expect, it, onTestFinished } from 'vitest';
import { RelayCommand } from 'weakbind';
import { command, field, observed, useViewModel } from 'weakbind/svelte';
import { collectGarbage } from 'weakbind/testing';
import { Counter, observersOfStore, raiseRate, store, withCode } from '../counter.js';
import { settle } from '../settle.js';
import Boundary from './Boundary.svelte';
import Calls from './Calls.svelte';
import Edits from './Edits.svelte';
import Runes from './Runes.svelte';

const change = (run) => settle(() => runInAction(run));

async function show(component, props) {
  const target = document.body.appendChild(document.createElement('div'));
  const app = mount(component, { target, props });
  onTestFinished(() =>
    settle(() => {
      unmount(app);
      target.remove();
    }),
  );
  await settle();
  return { app, target };
}

async function showRunes() {
  const [counters, list] = [[new Counter(), new Counter()], observable<string>([])];
  const { app, target } = await show(Runes, { counters, list });
  const find = (selector) => target.querySelector(selector);
  const text = () => find('p').textContent.trim();
  return { app, counters, list, find, text, set: (next) => settle(() => app.set(next)) };
}

describe('observed', () => {
  it('follows observables and runes, in a template and through $derived', async () => {
    const { counters, list, text, set } = await showRunes();
    await change(() => {
      counters[0].count = 1;
      counters[1].count = 5;
    });
    expect(text()).toBe('1 2');
    await set({ index: 1 });
    expect(text()).toBe('5 10');
    await change(() => counters[1].count++);
    await change(() => list.push('a'));
    expect(text()).toBe('6 12 a');
  });

  it('is current at once, and a read in the middle of an action hides no change', async () => {
    const { app, counters, text } = await showRunes();
    runInAction(() => counters[0].count++);
    expect(app.peek()).toEqual([1, 2]);
    await settle();
    await change(() => {
      counters[0].count++;
      expect(app.peek()[0]).toBe(2);
    });
    expect(text()).toBe('2 4');
  });

  it('observes only while something shows it, and catches up when shown again', async () => {
    const { counters, text, set } = await showRunes();
    expect(observersOfStore()).toBe(1);
    await set({ shown: false });
    expect(observersOfStore()).toBe(0);
    await change(() => counters[0].count++);
    await set({ shown: true });
    expect(text()).toBe('1 2');
    await change(() => counters[0].count++);
    expect(text()).toBe('2 4');
  });

  it('can be made and read outside any component, where it observes nothing', async () => {
    const rate = observed(() => store.rate);
    expect([rate.current, observersOfStore()]).toEqual([store.rate, 0]);
    const { target } = await show(Calls, { text: () => rate.current });
    await settle(raiseRate);
    expect(target.textContent).toBe(String(store.rate));
  });

  it('can be made in the expression that reads it', async () => {
    const { target } = await show(Calls, { text: () => observed(() => store.rate).current });
    await settle(raiseRate);
    await settle(raiseRate);
    expect([target.textContent, observersOfStore()]).toEqual([String(store.rate), 1]);
  });

  it('hands an error of read to the boundary', async () => {
    const [state, errors] = [observable({ user: { name: 'Ann' } }), []];
    const name = observed(() => state.user.name);
    const onerror = (error) => errors.push(error);
    await show(Boundary, { View: Calls, text: () => name.current, onerror });
    await change(() => (state.user = null));
    expect(errors).toEqual([expect.any(TypeError)]);
  });
});

describe('the attachments', () => {
  it('follow the runes in their arguments', async () => {
    const { counters, find, set } = await showRunes();
    expect(find('button').disabled).toBe(true);
    await set({ step: 3 });
    await settle(() => find('button').click());
    expect(find('input').value).toBe('3');

    await set({ index: 1 });
    expect(find('input').value).toBe('0');
    fireEvent.input(find('input'), { target: { value: '4' } });
    find('button').click();
    expect(counters.map(({ count }) => count)).toEqual([3, 7]);
  });

  it('let go of an element that leaves', async () => {
    const { counters, find, set } = await showRunes();
    await set({ step: 3 });
    const [input, button] = [find('input'), find('button')];
    await set({ shown: false });
    fireEvent.input(input, { target: { value: '4' } });
    button.click();
    expect(counters[0].count).toBe(0);
  });
});

describe('the attachments of a form', () => {
  async function showEdits() {
    const [order, saved] = [observable({ size: 'large', lines: [{ amount: 1 }] }), []];
    const save = new RelayCommand(order, (tries: number) => saved.push(tries), {
      canExecute: (tries) => tries > 0,
    });
    const { app, target } = await show(Edits, { order, save });
    return { app, order, saved, form: target.querySelector('form') };
  }

  it('keep an edit when their arguments come out the same, and move to a new model', async () => {
    const { order, form } = await showEdits();
    const input = form.querySelector('input');
    fireEvent.input(input, { target: { value: '-' } });
    await change(() => order.lines.push({ amount: 2 }));
    expect(input.value).toBe('-');
    await change(() => order.lines.reverse());
    fireEvent.input(input, { target: { value: input.value + '0' } });
    expect(order.lines.map(({ amount }) => amount)).toEqual([20, 1]);
  });

  it('check the radio that now has the value', async () => {
    const { app, form } = await showEdits();
    await settle(() => app.set({ sizes: ['large', 'huge'] }));
    expect(form.querySelector<HTMLInputElement>(':checked').value).toBe('large');
  });

  it('disable a submit button that comes later, and follow each change of a rune', async () => {
    const { app, form } = await showEdits();
    await settle(() => app.set({ more: true }));
    for (const tries of [0, 1, 0, 1]) {
      await settle(() => app.set({ tries }));
      expect(form.querySelector('button').disabled).toBe(!tries);
    }
  });

  it('go on following a rune after Svelte has been flushed inside an action', async () => {
    const { app, form } = await showEdits();
    await change(() => flushSync(() => app.set({ more: true, tries: 1 })));
    expect(form.querySelector('button').disabled).toBe(false);
    await settle(() => app.set({ tries: 0 }));
    expect(form.querySelector('button').disabled).toBe(true);
  });

  it('keep a submit during which a rune of the parameter changes', async () => {
    const { app, form, saved } = await showEdits();
    // For a person's event, a browser runs microtasks, and so Svelte, between two listeners.
    const count = () => flushSync(() => app.set({ tries: saved.length + 1 }));
    form.addEventListener('submit', count);
    // Anything that is attached afresh now comes after that listener.
    await settle(() => app.set({ tries: 9 }));
    expect([fireEvent.submit(form), saved.length]).toEqual([false, 1]);
  });
});

it('disposes, at collection, the view model of a component that never got to mount', async () => {
  const [failed, control] = [new Counter(), new Counter()];
  const fail = () => {
    useViewModel(() => failed);
    throw new Error('Later in the script');
  };
  await show(Boundary, { View: Calls, init: fail, onerror() {} });
  await show(Calls, { init: () => useViewModel(() => control) });
  await collectGarbage();
  expect([failed.log, control.log]).toEqual([['dispose'], ['activate']]);
});

describe('bad input', () => {
  it('names useViewModel outside a component, and makes no view model', () => {
    const create = () => expect.unreachable();
    expect(() => useViewModel(create)).toThrow(withCode('outside-component', /^useViewModel was/));
  });

  it('refuses a read that is not a function', () => {
    expect(() => observed(1 as never)).toThrow(withCode('invalid-handler', /^read must/));
  });

  it.each([
    [command({} as never), 'invalid-command', /execute and canExecute/],
    [command(new Counter().add, 1 as never), 'invalid-option', /^options must/],
    [field(null, 'name'), 'invalid-argument', /^model must/],
  ])('hands mistake %# in an attachment to the boundary', async (attachment, code, text) => {
    const errors = [];
    await show(Boundary, { View: Calls, attachment, onerror: (error) => errors.push(error) });
    expect(errors).toEqual([withCode(code, text)]);
  });
});
