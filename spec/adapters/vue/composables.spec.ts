import { fireEvent } from '@testing-library/dom';
import { makeAutoObservable, observable, runInAction } from 'mobx';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  createApp,
  createSSRApp,
  effectScope,
  h,
  KeepAlive,
  reactive,
  ref,
  Suspense,
  Teleport,
  Transition,
  watch,
} from 'vue';
import { renderToString } from 'vue/server-renderer';
import { AsyncCommand, RelayCommand } from 'weakbind';
import { each, required, rules, Validation } from 'weakbind/validation';
import { useCommand, useField, useObserved, useViewModel, vCommand } from 'weakbind/vue';
import {
  Counter,
  noting,
  observersOfStore,
  retainersOf,
  store,
  ticked,
  withCode,
} from '../counter.js';
import { settle } from '../settle.js';

const change = (run) => settle(() => runInAction(run));

async function show(component, onError?) {
  const container = document.body.appendChild(document.createElement('div'));
  const app = createApp(component).directive('command', vCommand);
  app.config.errorHandler = onError;
  await settle(() => app.mount(container));
  onTestFinished(() => {
    app.unmount();
    container.remove();
  });
  return container;
}

function inScope<T>(run: () => T) {
  const scope = effectScope();
  onTestFinished(() => scope.stop());
  return scope.run(run);
}

const viewOf = (create) => ({
  setup() {
    const counter = useViewModel<Counter>(create);
    return { counter, count: useObserved(() => counter.total / store.rate) };
  },
  template: '<button v-command="[counter.add, 10 - count]">{{ count }}</button>',
});

describe('useViewModel', () => {
  it('deactivates under KeepAlive, is current on its return, and is disposed at the end', async () => {
    const counter = new Counter();
    const View = viewOf(() => counter);
    const [shown, kept] = [ref(true), ref(true)];
    const page = await show(() => kept.value && h(KeepAlive, () => shown.value && h(View)));
    expect(counter.log).toEqual(['activate']);

    await settle(() => (shown.value = false));
    expect(counter.log).toEqual(['activate', 'deactivate']);
    await change(() => (counter.count = 10));
    await settle(() => (shown.value = true));
    expect(page.innerHTML).toBe('<button disabled="">10</button>');

    await settle(() => (shown.value = false));
    await settle(() => (kept.value = false));
    expect(counter.log).toEqual(['activate', 'deactivate', 'activate', 'deactivate', 'dispose']);
    expect(observersOfStore()).toBe(0);
  });

  it('does not activate a component that mounts inside a tree which KeepAlive hides', async () => {
    const log = [];
    const View = viewOf(() => new Counter(log));
    const [shown, inner] = [ref(true), ref(false)];
    const Tab = { render: () => h('div', [inner.value && h(View)]) };
    await show(() => h(KeepAlive, () => shown.value && h(Tab)));
    await settle(() => (shown.value = false));
    await settle(() => (inner.value = true));
    expect(log).toEqual([]);
    await settle(() => (shown.value = true));
    expect(log).toEqual(['activate']);
  });

  it('disposes, and never activates, a view model whose Suspense is given up', async () => {
    // Vue says once that Suspense is experimental.
    vi.spyOn(console, 'info').mockImplementation(() => {});
    const log = [];
    const shown = ref(true);
    const Stuck = {
      setup: () => {
        useViewModel(() => new Counter(log));
        return new Promise(() => {});
      },
    };
    await show(() => shown.value && h(Suspense, () => h(Stuck)));
    await settle(() => (shown.value = false));
    expect(log).toEqual(['dispose']);
  });

  it('is active for as long as an effect scope runs', () => {
    const scope = effectScope();
    const { log } = scope.run(() => useViewModel(() => new Counter()));
    scope.stop();
    expect(log).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it("follows its component in a nested scope, but not in a store's scope", async () => {
    const [nested, shared, stores, shown] = [[], [], effectScope(true), ref(true)];
    const View = {
      setup() {
        effectScope().run(() => useViewModel(() => new Counter(nested)));
        // A store is set up by the first component to use it.
        stores.run(() => effectScope().run(() => useViewModel(() => new Counter(shared))));
      },
      template: '<p />',
    };
    await show(() => h(KeepAlive, () => shown.value && h(View)));
    await settle(() => (shown.value = false));
    expect([nested, shared]).toEqual([['activate', 'deactivate'], ['activate']]);
    stores.stop();
    expect(shared).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it.each([
    ['a detached scope', () => effectScope(true)],
    ['a scope inside a detached one', () => effectScope(true).run(() => effectScope())],
  ])('stays active in %s that is made in a component which is hidden', async (_, makeScope) => {
    const [log, shown] = [[], ref(true)];
    let scope;
    const View = {
      setup() {
        scope = makeScope();
        scope.run(() => useViewModel(() => new Counter(log)));
      },
      template: '<p />',
    };
    await show(() => h(KeepAlive, () => shown.value && h(View)));
    await settle(() => (shown.value = false));
    expect(log).toEqual(['activate']);
    scope.stop();
    expect(log).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it('hydrates what a server rendered, and goes on from there', async () => {
    const log = [];
    const app = () => createSSRApp(viewOf(() => new Counter(log))).directive('command', vCommand);
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = await renderToString(app());
    const button = container.firstElementChild as HTMLElement;
    const client = app();
    await settle(() => client.mount(container));
    await settle(() => button.click());
    expect([container.textContent, log]).toEqual(['10', ['activate']]);
    client.unmount();
  });

  it('is freed with an app that is dropped with no unmount', async () => {
    const refs = [];
    await settle(() => {
      createApp(viewOf(() => noting(refs, new Counter())))
        .directive('command', vCommand)
        .mount(document.createElement('div'));
    });
    const control = await show(viewOf(() => new Counter()));
    expect(await retainersOf(refs)).toEqual([]);
    await settle(() => ticked.emit());
    expect(control.textContent).toBe('1');
  });
});

describe("a view model inside Vue's reactivity", () => {
  const formRules = rules({ name: [required('Missing')] });
  class Plain {
    name = '';
    saved = '';
    validation = new Validation(this, formRules);
    save = new AsyncCommand(this, () => (this.saved = this.name), {
      canExecute: () => this.validation.isValid,
    });
    constructor() {
      makeAutoObservable(this);
    }
  }

  describe.each([
    ['reactive()', (model) => reactive({ model }).model],
    ['ref()', (model) => ref(model).value],
  ])('%s', (_, wrap) => {
    it.each([
      ['a ViewModel', () => new Counter()],
      ['a plain class from useViewModel', () => useViewModel(() => new Plain())],
      ['an observable object from useViewModel', () => useViewModel(() => observable({ a: 1 }))],
    ])('leaves %s as it is', (_, make) => {
      const model = inScope(make);
      expect(wrap(model)).toBe(model);
    });

    it('lets a ViewModel run its commands and reach its private fields', () => {
      const counter = wrap(new Counter());
      counter.activate();
      counter.add.execute(2);
      counter.dispose();
      expect([counter.count, counter.log]).toEqual([2, ['activate', 'deactivate', 'dispose']]);
    });

    it('binds a plain class that Vue does proxy', async () => {
      const page = await show({
        setup() {
          const form = wrap(new Plain());
          const { value: name, message, touch } = useField(form, 'name', form.validation);
          return { form, name, message, touch, saved: useObserved(() => form.saved) };
        },
        template: `<input v-model="name" @blur="touch" />
          <button v-command="form.save">{{ message }}{{ saved }}</button>`,
      });
      const [input, button] = page.children as unknown as HTMLInputElement[];
      await settle(() => fireEvent.blur(input));
      expect([button.textContent, button.disabled]).toEqual(['Missing', true]);
      await settle(() => fireEvent.input(input, { target: { value: 'Ann' } }));
      await settle(() => button.click());
      expect(button.textContent).toBe('Ann');
    });
  });
});

describe('useObserved', () => {
  it('follows refs and observables alike, at once, and reads only when asked', () => {
    const [state, key] = [observable({ a: 1, b: 2 }), ref('a')];
    const read = vi.fn(() => state[key.value]);
    const value = inScope(() => useObserved(read));
    expect(read).not.toHaveBeenCalled();
    expect([value.value, value.value]).toEqual([1, 1]);
    key.value = 'b';
    expect(value.value).toBe(2);
    runInAction(() => state.a++);
    expect(value.value).toBe(2);
    runInAction(() => state.b++);
    expect(value.value).toBe(3);
    expect(read).toHaveBeenCalledTimes(3);
  });

  it('renders again unless read gives the same primitive', async () => {
    const state = observable({ a: 1 });
    const renders = { primitive: 0, object: 0 };
    const view = (name, read) => ({
      setup() {
        const value = useObserved(read);
        return () => {
          renders[name]++;
          return String(!value.value);
        };
      },
    });
    await show(view('primitive', () => state.a > 0));
    await show(
      view('object', () => {
        void state.a;
        return state;
      }),
    );
    await change(() => state.a++);
    expect(renders).toEqual({ primitive: 1, object: 2 });
  });

  it('can be watched, until its scope stops', async () => {
    const [state, seen, scope] = [observable({ a: 1 }), [], effectScope()];
    const value = scope.run(() => useObserved(() => state.a));
    inScope(() => watch(value, (next) => seen.push(next)));
    await change(() => state.a++);
    scope.stop();
    await change(() => state.a++);
    expect(seen).toEqual([2]);
  });

  it("hands an error of read to Vue's error handler, and recovers", async () => {
    const [state, errors] = [observable({ user: { name: 'Ann' } }), []];
    const page = await show(
      { setup: () => ({ name: useObserved(() => state.user.name) }), template: '{{ name }}' },
      (error) => errors.push(error),
    );
    await change(() => (state.user = null));
    expect(errors).toEqual([expect.any(TypeError)]);
    await change(() => (state.user = { name: 'Bo' }));
    expect(page.textContent).toBe('Bo');
  });
});

describe('useCommand', () => {
  it('takes its command and its parameter from refs and getters', () => {
    const [first, second] = [new Counter(), new Counter()];
    const [command, step] = [ref(first.add), ref(0)];
    const { canExecute, execute } = inScope(() => useCommand(command, () => step.value));
    expect(canExecute.value).toBe(false);
    step.value = 2;
    command.value = second.add;
    expect([canExecute.value, execute()]).toEqual([true, { status: 'completed', value: 2 }]);
    expect([first.count, second.count]).toEqual([0, 2]);
  });

  it('gives the error of a failed run', async () => {
    const failure = new Error('Offline');
    const save = new AsyncCommand({}, () => Promise.reject(failure), { onError() {} });
    const { error, execute } = inScope(() => useCommand(save));
    expect(error.value).toBeUndefined();
    await execute();
    expect(error.value).toBe(failure);
  });
});

describe('useField', () => {
  it('works with the modifiers of v-model, and with a list of checkboxes', async () => {
    const model = observable({ age: 1, tags: ['a'] });
    const page = await show({
      setup: () => ({ age: useField(model, 'age').value, tags: useField(model, 'tags').value }),
      template: `<input v-model.number="age" />
        <input v-for="tag in ['a', 'b']" v-model="tags" type="checkbox" :value="tag" />`,
    });
    const [age, a, b] = page.children as unknown as HTMLInputElement[];
    await settle(() => {
      fireEvent.input(age, { target: { value: '7' } });
      b.click();
    });
    expect([model.age, [...model.tags]]).toEqual([7, ['a', 'b']]);
    await change(() => model.tags.shift());
    expect([a.checked, b.checked]).toEqual([false, true]);
  });

  it('moves to another row when its model is a ref', () => {
    const model = observable({ rows: [{ name: 'Ann' }, { name: '' }] });
    const rowRules = rules({ name: [required('Missing')] });
    const validation = new Validation(model, rules({ rows: [each(rowRules)] }));
    const row = ref(model.rows[0]);
    const { value, message, touch } = inScope(() => useField(row, 'name', validation));
    expect(value.value).toBe('Ann');
    row.value = model.rows[1];
    touch();
    expect([value.value, message.value]).toEqual(['', 'Missing']);
    value.value = 'Bo';
    expect([model.rows[1].name, message.value]).toEqual(['Bo', undefined]);
  });
});

describe('v-command', () => {
  it('submits a form, and disables the buttons that a render adds to it', async () => {
    const [state, run, many] = [observable({ ready: false }), vi.fn(), ref(1)];
    const save = new RelayCommand({}, run, { canExecute: () => state.ready });
    const page = await show({
      setup: () => ({ save, many }),
      template: '<form v-command="save"><button v-for="_ in many" /></form>',
    });
    await settle(() => many.value++);
    expect(page.querySelectorAll(':disabled')).toHaveLength(2);
    await change(() => (state.ready = true));
    page.querySelector('button').click();
    expect(run).toHaveBeenCalledOnce();
  });

  it('disables a submit button that a child component adds by itself', async () => {
    const more = ref(false);
    const page = await show({
      components: { Actions: () => more.value && h('button') },
      setup: () => ({ add: new Counter().add }),
      template: '<form v-command="[add, 0]"><Actions /></form>',
    });
    await settle(() => (more.value = true));
    expect(page.querySelector('button').disabled).toBe(true);
  });

  it('binds a command to each of two events of one element', async () => {
    const [counter, step] = [new Counter(), ref(1)];
    const page = await show({
      setup: () => ({ add: counter.add, step }),
      template: '<p v-command="[add, step]" v-command:dblclick="[add, step * 10]" />',
    });
    await settle(() => step.value++);
    fireEvent.click(page.firstChild);
    fireEvent.dblClick(page.firstChild);
    expect(counter.count).toBe(22);
  });

  it('keeps a form that is fading out from being sent by the browser', async () => {
    const [shown, counter] = [ref(true), new Counter()];
    const Dialog = {
      setup: () => ({ add: useViewModel(() => counter).add }),
      template: '<form v-command="[add, 1]"><button /></form>',
    };
    const fade = { css: false, onLeave: (_element, _done) => {} };
    const page = await show(() => h(Transition, fade, () => shown.value && h(Dialog)));
    await settle(() => (shown.value = false));
    const sent = fireEvent.submit(page.querySelector('form'));
    expect([sent, page.querySelector('button').disabled, counter.count]).toEqual([false, true, 0]);
  });

  it('lets go of an element that has left', async () => {
    const [shown, counter] = [ref(true), new Counter()];
    const page = await show({
      setup: () => ({ shown, add: counter.add }),
      template: '<button v-if="shown" v-command="[add, 1]" />',
    });
    const button = page.querySelector('button');
    button.click();
    await settle(() => (shown.value = false));
    button.click();
    expect(counter.count).toBe(1);
  });

  it('stays current while a Teleport moves its element', async () => {
    const [counter, away] = [new Counter(), ref(true)];
    const View = viewOf(() => counter);
    const page = await show(() => h(Teleport, { to: 'body', disabled: !away.value }, [h(View)]));
    await settle(() => document.querySelector<HTMLElement>('body > button').click());
    await settle(() => (away.value = false));
    expect(page.querySelector('button').disabled).toBe(true);
    await change(() => (counter.count = 0));
    expect([page.querySelector('button').disabled, counter.log]).toEqual([false, ['activate']]);
  });

  it('follows a new command, parameter or event', async () => {
    const [first, second] = [new Counter(), new Counter()];
    const props = reactive({ counter: first, step: 0, event: 'click' });
    const page = await show({
      setup: () => ({ props }),
      template: '<button v-command:[props.event]="[props.counter.add, props.step]" />',
    });
    const button = page.querySelector('button');
    expect(button.disabled).toBe(true);
    await settle(() => Object.assign(props, { counter: second, step: 2 }));
    button.click();
    await settle(() => (props.event = 'dblclick'));
    button.click();
    fireEvent.dblClick(button);
    expect([first.count, second.count]).toEqual([0, 4]);
  });
});

describe('bad input', () => {
  it.each([useViewModel, useObserved, useCommand, useField])(
    'names %o outside a component',
    (use) => {
      const text = new RegExp(`^${use.name} was called outside a component`);
      expect(() => (use as (value) => void)(() => ({}))).toThrow(
        withCode('outside-component', text),
      );
    },
  );

  it('refuses at once what is not a command, a model or a function', () => {
    inScope(() => {
      expect(() => useCommand(ref({}) as never)).toThrow(withCode('invalid-command', /execute/));
      expect(() => useField(ref(), 'name')).toThrow(withCode('invalid-argument', /^model/));
      expect(() => useObserved(ref() as never)).toThrow(withCode('invalid-handler', /^read/));
    });
  });

  it("hands a v-command that has no command to Vue's error handler", async () => {
    const errors = [];
    await show({ template: '<button v-command="() => {}" />' }, (error) => errors.push(error));
    expect(errors).toEqual([withCode('invalid-command', /^The value of v-command .* a function/)]);
  });
});
