import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { observer } from 'mobx-react-lite';
import { startTransition, Suspense, useState } from 'react';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand } from 'weakbind';
import { useCommand, useField, useObserved, useViewModel } from 'weakbind/react';
import { each, minLength, required, rules, Validation, warning } from 'weakbind/validation';
import { Counter, ticked, withCode } from '../counter.js';
import { allowCaughtErrors, Boundary, render, settle } from './render.js';

const change = (run) => settle(() => runInAction(run));

/** Renders a hook, and keeps what each render of it gave. */
async function renderHook(hook, argument?) {
  const results = [];
  const Probe = ({ argument }) => {
    results.push(hook(argument));
    return null;
  };
  const { update } = await render(<Probe argument={argument} />);
  return {
    results,
    last: () => results.at(-1),
    update: (next) => update(<Probe argument={next} />),
  };
}

async function errorOf(Component) {
  allowCaughtErrors();
  let caught;
  await render(
    <Boundary onError={(error) => (caught = error)}>
      <Component />
    </Boundary>,
  );
  return () => caught;
}

describe('useObserved', () => {
  it('tracks only what read reads, and skips a render for the same primitive', async () => {
    const state = observable({ a: 1, b: 1 });
    const { results } = await renderHook(() => {
      void state.b;
      return useObserved(() => state.a > 2);
    });
    await change(() => state.b++);
    await change(() => state.a++);
    expect(results).toEqual([false]);
    await change(() => state.a++);
    expect(results).toEqual([false, true]);
  });

  it('renders once for a new object at each read, and again for the same object', async () => {
    const state = observable({ a: 1 });
    const fresh = await renderHook(() => useObserved(() => ({ a: state.a })));
    const same = await renderHook(() =>
      useObserved(() => {
        void state.a;
        return state;
      }),
    );
    await change(() => state.a++);
    expect(fresh.results).toEqual([{ a: 1 }, { a: 2 }]);
    expect(same.results).toHaveLength(2);
  });

  it.each([
    ['list', observable(['a']), (list) => (list[0] = 'b')],
    ['set', observable(new Set()), (set) => set.add('b')],
    ['map', observable(new Map([['key', 'a']])), (map) => map.set('key', 'b')],
  ])('follows the items of a %s that read returns', async (_, items, edit) => {
    const { results } = await renderHook(() => useObserved(() => items));
    await change(() => edit(items));
    expect(results).toHaveLength(2);
    expect(results[1]).toBe(items);
  });

  it('follows the read of the latest render', async () => {
    const state = observable({ a: 'a', b: 'b' });
    const { results, update } = await renderHook((key) => useObserved(() => state[key]), 'a');
    await update('b');
    await change(() => (state.a = 'A'));
    await change(() => (state.b = 'B'));
    expect(results).toEqual(['a', 'b', 'B']);
  });

  it('follows what is on screen, not what a stuck transition read', async () => {
    const state = observable({ a: 'a', b: 'b' });
    const never = new Promise(() => {});
    let go;
    function View() {
      const [key, setKey] = useState('a');
      go = setKey;
      const text = useObserved(() => state[key]);
      if (key === 'b') throw never;
      return text;
    }
    const { container } = await render(
      <Suspense>
        <View />
      </Suspense>,
    );
    await settle(() => startTransition(() => go('b')));
    await change(() => (state.a = 'A'));
    expect(container.textContent).toBe('A');
  });

  it('throws an error of read to the boundary', async () => {
    const state = observable({ user: { name: 'Ann' } });
    const caught = await errorOf(() => useObserved(() => state.user.name));
    await change(() => (state.user = null));
    expect(caught()).toBeInstanceOf(TypeError);
  });

  it('throws nothing for a child that the same change removes', async () => {
    const state = observable({ user: { name: 'Ann' } });
    const Name = () => useObserved(() => state.user.name);
    const Parent = () => (useObserved(() => !!state.user) ? <Name /> : 'Nobody');
    const { container } = await render(<Parent />);
    await change(() => (state.user = null));
    expect(container.textContent).toBe('Nobody');
  });
});

describe('useCommand', () => {
  it('follows its parameter, and ignores the arguments of execute', async () => {
    const counter = new Counter();
    const { last, update } = await renderHook((step) => useCommand(counter.add, step), 0);
    expect(last()).toMatchObject({ canExecute: false, isRunning: false });
    await update(2);
    expect(last().canExecute).toBe(true);
    expect(last().execute('an event')).toEqual({ status: 'completed', value: 2 });
    last().cancel();
  });

  it('gives the same result until the state changes, and the same functions after', async () => {
    const failure = new Error('Offline');
    const save = new AsyncCommand({}, () => Promise.reject(failure), { onError() {} });
    const { results, last, update } = await renderHook(() => useCommand(save));
    await update(1);
    expect(results[1]).toBe(results[0]);
    await settle(last().execute);
    expect(last().error).toBe(failure);
    expect(last().execute).toBe(results[0].execute);
  });

  it('takes any object of the shape of a command, and executes it in an action', async () => {
    const state = observable({ done: false });
    const command = { canExecute: () => !state.done, execute: () => (state.done = true) };
    const { last } = await renderHook(() => useCommand(command));
    await settle(last().execute);
    expect(last().canExecute).toBe(false);
  });
});

describe('useField', () => {
  it('gives each kind of control the type that the model holds', async () => {
    const model = observable({ age: null, agreed: false, size: 1, note: null, code: '1' });
    function Form() {
      const props = (key) => useField(model, key).inputProps;
      return (
        <>
          <input type="number" {...props('age')} />
          <input type="checkbox" {...props('agreed')} />
          <select {...props('size')}>
            <option>1</option>
            <option>2</option>
          </select>
          <textarea {...props('note')} />
          <input type="number" {...props('code')} />
        </>
      );
    }
    const { container } = await render(<Form />);
    const [age, agreed, size, note, code] = container.children as unknown as HTMLInputElement[];
    const enter = (control, value) =>
      settle(() => fireEvent.change(control, { target: { value } }));
    await enter(age, '4.5');
    await settle(() => agreed.click());
    await enter(size, '2');
    await enter(note, '7');
    await enter(code, '007');
    expect({ ...model }).toEqual({ age: 4.5, agreed: true, size: 2, note: '7', code: '007' });
    expect(agreed.checked).toBe(true);
    await enter(age, '');
    expect([model.age, age.value]).toEqual([null, '']);
  });

  it('never gives text to a model that holds a number', async () => {
    const model = observable({ age: 4 });
    const { container } = await render(<Age />);
    function Age() {
      return <input {...useField(model, 'age').inputProps} />;
    }
    await settle(() => fireEvent.change(container.firstChild, { target: { value: '4x' } }));
    expect(model.age).toBe(4);
  });

  it('finds the issues of a row wherever it moves, and takes a warning for valid', async () => {
    const model = observable({ rows: [{ name: 'Annie' }, { name: '' }] });
    const rowRules = rules({ name: [required('Missing'), warning(minLength(3, 'Short'))] });
    const validation = new Validation(model, rules({ rows: [each(rowRules)] }));
    const row = model.rows[1];
    const { last } = await renderHook(() => useField(row, 'name', validation));
    const shown = () => [last().message, last().inputProps['aria-invalid']];
    expect(shown()).toEqual([undefined, undefined]);

    await change(() => model.rows.shift());
    await settle(last().touch);
    expect(shown()).toEqual(['Missing', true]);
    await settle(() => last().setValue('Al'));
    expect([row.name, ...shown()]).toEqual(['Al', 'Short', undefined]);

    await change(() => model.rows.clear());
    await settle(last().touch);
    expect(shown()).toEqual([undefined, undefined]);
  });

  it('renders again when a list that it holds changes in place', async () => {
    const model = observable({ tags: ['a'] });
    const { results } = await renderHook(() => useField(model, 'tags').value.join());
    await change(() => model.tags.push('b'));
    expect(results).toEqual(['a', 'a,b']);
  });
});

describe("beside mobx-react-lite's observer", () => {
  it('lets the component read its view model directly, and does not track create', async () => {
    const [seed, unit] = [observable.box(0), observable.box('g')];
    const renders = vi.fn();
    const View = observer(() => {
      renders();
      const counter = useViewModel(() => new Counter([], seed.get()));
      const add = useCommand(counter.add, 10);
      return (
        <button onClick={add.execute}>
          {counter.count} {useObserved(() => -counter.count)} {unit.get()}
        </button>
      );
    });
    const { container } = await render(<View />);
    await change(() => seed.set(1));
    await settle(() => ticked.emit());
    await settle(() => container.querySelector('button').click());
    await change(() => unit.set('kg'));
    expect(container.textContent).toBe('11 -11 kg');
    expect(renders).toHaveBeenCalledTimes(4);
  });
});

describe('bad input', () => {
  it.each([useViewModel, useObserved, useCommand, useField])(
    'names %o outside a component',
    (hook) => {
      // React logs its own advice.
      vi.spyOn(console, 'error').mockImplementation(() => {});
      const text = new RegExp(`^${hook.name} was called outside a component`);
      expect(() => (hook as (value) => void)(() => ({}))).toThrow(
        withCode('outside-component', text),
      );
    },
  );

  it.each([
    [() => useCommand((() => {}) as never), 'invalid-command', /got a function. Wrap/],
    [() => useCommand(undefined), 'invalid-command', /got undefined/],
    [() => useObserved(1 as never), 'invalid-handler', /^read must be a function/],
    [() => useViewModel({} as never), 'invalid-handler', /^create must be a function/],
    [() => useViewModel(() => undefined), 'invalid-argument', /^What create returns/],
    [() => useViewModel(async () => ({})), 'invalid-argument', /Return it at once/],
    [() => useViewModel(() => ({}), 1 as never), 'invalid-argument', /^deps must be an array/],
    [() => useField(null, 'name'), 'invalid-argument', /^model must be/],
    [() => useField({}, '__proto__' as never), 'invalid-argument', /^key must be/],
    [() => useField({ a: 1 }, 'a', rules({}) as never), 'invalid-argument', /not the rules/],
  ])('refuses mistake %#', async (hook, code, text) => {
    const caught = await errorOf(() => {
      hook();
      return null;
    });
    expect(caught()).toEqual(withCode(code, text));
  });
});
