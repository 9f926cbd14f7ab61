import '@angular/compiler';
import { computed, createComponent, createEnvironmentInjector, effect } from '@angular/core';
import { inject, InjectionToken, Injector, signal } from '@angular/core';
import { observable, runInAction } from 'mobx';
import { describe, expect, it } from 'vitest';
import { AsyncCommand, RelayCommand } from 'weakbind';
import { injectCommand, injectViewModel, observed } from 'weakbind/angular';
import { mount } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { takeReported } from '../../support/reported.js';
import { Counter, noting, observersOfStore, raiseRate, retainersOf } from '../counter.js';
import { store, withCode } from '../counter.js';
import { component, settle, show } from './app.js';

const change = (run) => settle(() => runInAction(run));

/** An injector that is no component's, as a service has. */
async function serviceInjector(providers = []) {
  const { app } = await show(component('', class {}));
  return createEnvironmentInjector(providers, app.injector);
}

describe('injectViewModel', () => {
  it('lets create inject, and activates once the inputs are set, before the first render', async () => {
    const LOG = new InjectionToken<string[]>('log');
    const log = [];
    class Details extends Counter {
      constructor(readonly readId: () => number) {
        super(inject(LOG));
      }

      protected override onActivate(scope) {
        super.onActivate(scope);
        runInAction(() => (this.count = this.readId()));
      }
    }
    const rendered = [];
    const Child = component(
      '{{ note(count()) }}',
      class {
        id;
        details = injectViewModel(() => new Details(() => this.id));
        count = observed(() => this.details.count);
        note = (count) => void rendered.push(count);
      },
      { selector: 'app-child', inputs: ['id'] },
    );
    const Parent = component(
      '@if (shown()) { <app-child [id]="7" /> }',
      class {
        shown = signal(true);
      },
      { imports: [Child] },
    );
    const { view } = await show(Parent, [{ provide: LOG, useValue: log }]);
    expect([log, rendered[0]]).toEqual([['activate'], 7]);
    await settle(() => view.shown.set(false));
    expect(log).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it('does not activate again when a signal that onActivate read changes', async () => {
    const step = signal(1);
    class Reader extends Counter {
      protected override onActivate(scope) {
        super.onActivate(scope);
        this.log.push(`step ${step()}`);
      }
    }
    const View = component(
      '',
      class {
        reader = injectViewModel(() => new Reader());
      },
    );
    const { view } = await show(View);
    await settle(() => step.set(2));
    expect(view.reader.log).toEqual(['activate', 'step 1']);
  });

  it("follows a service's injector, though a component is the first to inject the service", async () => {
    class Service {
      counter = injectViewModel(() => new Counter());
      activeAtOnce = this.counter.active;
    }
    const View = component(
      '',
      class {
        service = inject(Service);
      },
    );
    const injector = await serviceInjector([{ provide: Service, useFactory: () => new Service() }]);
    const ref = createComponent(View, { environmentInjector: injector });
    const { counter, activeAtOnce } = ref.instance.service;
    ref.destroy();
    expect([activeAtOnce, counter.log]).toEqual([true, ['activate']]);
    injector.destroy();
    expect(counter.log).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it('takes an injector, in whose context create runs', async () => {
    const injector = await serviceInjector([{ provide: String, useValue: 'held' }]);
    const counter = injectViewModel(() => new Counter([], inject(String)), { injector });
    injector.destroy();
    expect([counter.held, counter.log]).toEqual(['held', ['activate', 'deactivate', 'dispose']]);
  });

  it('shares the count of views with mount', async () => {
    const counter = new Counter();
    const mounting = mount(document.createElement('div'), counter);
    const { ref } = await show(
      component(
        '',
        class {
          it = injectViewModel(() => counter);
        },
      ),
    );
    ref.destroy();
    expect(counter.disposed).toBe(false);
    mounting.dispose();
    expect(counter.disposed).toBe(true);
  });

  it('never activates the view model of a constructor that fails, and ends it at collection', async () => {
    const [failed, control] = [new Counter(), new Counter()];
    const { app } = await show(
      component(
        '',
        class {
          it = injectViewModel(() => control);
        },
      ),
    );
    const Broken = component(
      '',
      class {
        it = injectViewModel(() => failed);
        constructor() {
          throw new Error('Later in the constructor');
        }
      },
    );
    expect(() => createComponent(Broken, { environmentInjector: app.injector })).toThrow('Later');
    await settle();
    await collectGarbage();
    expect([failed.log, control.log]).toEqual([['dispose'], ['activate']]);
  });
});

describe('observed', () => {
  it('follows signals and observables alike, at once, and reads only when asked', async () => {
    const injector = await serviceInjector();
    const [state, factor] = [observable({ count: 1 }), signal(2)];
    let reads = 0;
    const read = () => {
      reads++;
      return state.count * factor();
    };
    const product = observed(read, { injector });
    const label = computed(() => `= ${product()}`);
    expect([reads, label(), label(), reads]).toEqual([0, '= 2', '= 2', 1]);
    runInAction(() => state.count++);
    runInAction(() => state.count++);
    expect([reads, label()]).toEqual([1, '= 6']);
    factor.set(3);
    expect([label(), 'set' in product]).toEqual(['= 9', false]);
  });

  it('runs an effect unless read gives the same primitive, and for a list that changes in place', async () => {
    const injector = await serviceInjector();
    const state = observable({ count: 1, list: [] });
    const isPositive = observed(() => state.count > 0, { injector });
    const list = observed(() => state.list, { injector });
    const seen = [];
    effect(() => seen.push(isPositive()), { injector });
    await settle();
    effect(() => seen.push(list().join()), { injector });
    await settle();
    await change(() => state.count++);
    await change(() => state.list.push('a'));
    await change(() => (state.count = 0));
    expect(seen).toEqual([true, '', 'a', false]);
  });

  it('takes a change that is made while a computed is evaluated', async () => {
    const injector = await serviceInjector();
    const rate = observed(() => store.rate, { injector });
    const before = rate();
    computed(raiseRate)();
    expect(rate()).toBe(before + 1);
    injector.destroy();
  });

  it('shows a change that a child makes to its parent while both are checked', async () => {
    const state = observable({ title: 'List' });
    const Child = component(
      '',
      class {
        ngOnInit() {
          runInAction(() => (state.title = 'Details'));
        }
      },
      { selector: 'app-child' },
    );
    const Parent = component(
      '{{ title() }}<app-child />',
      class {
        title = observed(() => state.title);
      },
      { imports: [Child] },
    );
    expect((await show(Parent)).text()).toBe('Details');
  });

  it('stops with its injector', async () => {
    const injector = await serviceInjector();
    const rate = observed(() => store.rate, { injector });
    const last = rate();
    expect(observersOfStore()).toBe(1);
    injector.destroy();
    raiseRate();
    expect([rate(), observersOfStore()]).toEqual([last, 0]);
  });

  it('is freed with an injector that is dropped and never destroyed', async () => {
    const parent = await serviceInjector();
    const observe = () => {
      const injector = createEnvironmentInjector([], parent);
      const held = { offset: 1 };
      const sum = observed(() => store.rate + held.offset, { injector });
      sum();
      return { sum, held };
    };
    const refs = [];
    const control = observe();
    noting(refs, observe().held);
    expect(await retainersOf(refs)).toEqual([]);
    raiseRate();
    expect([control.sum(), observersOfStore()]).toEqual([store.rate + 1, 1]);
  });

  it("hands an error of read to Angular's error handler, and recovers", async () => {
    const state = observable({ user: { name: 'Ann' } });
    const View = component(
      '{{ name() }}',
      class {
        name = observed(() => state.user.name);
      },
    );
    const { text } = await show(View);
    await change(() => (state.user = null));
    expect(takeReported()).toEqual([expect.any(TypeError)]);
    await change(() => (state.user = { name: 'Bo' }));
    expect(text()).toBe('Bo');
  });
});

describe('injectCommand', () => {
  it('takes its command and its parameter from signals', async () => {
    const injector = await serviceInjector();
    const counters = [new Counter(), new Counter()];
    const [command, parameter] = [signal(counters[0].add), signal(0)];
    const add = injectCommand(command, { parameter, injector });
    expect(add.canExecute()).toBe(false);
    parameter.set(2);
    expect([add.canExecute(), add.isRunning()]).toEqual([true, false]);
    add.execute();
    command.set(counters[1].add);
    parameter.set(5);
    add.execute();
    expect(counters.map(({ count }) => count)).toEqual([2, 5]);
  });

  it('gives the error of a failed run', async () => {
    const injector = await serviceInjector();
    const failure = new Error('Offline');
    const command = new AsyncCommand(injector, () => Promise.reject(failure), { onError() {} });
    const save = injectCommand(command, { injector });
    const outcome = save.execute();
    expect(save.isRunning()).toBe(true);
    await outcome;
    expect([save.isRunning(), save.error()]).toEqual([false, failure]);
  });

  it('does not make an effect that executes it follow what the command reads', async () => {
    const injector = await serviceInjector();
    const [step, steps] = [signal(1), []];
    const note = injectCommand(new RelayCommand(steps, () => steps.push(step())), { injector });
    effect(() => void note.execute(), { injector });
    await settle();
    await settle(() => step.set(2));
    expect(steps).toEqual([1]);
  });
});

describe('bad input', () => {
  it.each([
    ['injectViewModel', () => injectViewModel(() => expect.unreachable())],
    ['observed', () => observed(() => 1)],
    ['injectCommand', () => injectCommand(new Counter().add, { parameter: () => 1 })],
  ])('names %s outside an injection context', (name, call) => {
    const text = new RegExp(`^${name} was called outside an injection context.+{ injector }`);
    expect(call).toThrow(withCode('outside-component', text));
  });

  const { add } = new Counter();
  const options = { injector: Injector.create({ providers: [] }) };
  it.each([
    [() => injectViewModel(Counter.prototype as never, options), 'invalid-handler', /^create must/],
    [() => injectViewModel(async () => ({}), options), 'invalid-argument', /^What create returns/],
    [() => observed(1 as never, options), 'invalid-handler', /^read must/],
    [() => observed(() => 1, { injector: {} as never }), 'invalid-option', /^options.injector/],
    [() => injectCommand({} as never, options), 'invalid-command', /execute and canExecute/],
    [
      () => injectCommand(add, { ...options, parameter: 1 as never }),
      'invalid-option',
      /^options.parameter/,
    ],
  ])('refuses mistake %#', (call, code, text) => {
    expect(call).toThrow(withCode(code, text));
  });
});
