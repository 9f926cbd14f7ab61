// Each limit of weakness in docs/lifetimes.md, shown to be real, and then its remedy shown to work.
import { autorun, computed, makeAutoObservable, makeObservable, observable } from 'mobx';
import { map, Subject } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { reactive } from 'vue';
import {
  AsyncCommand,
  makeViewModel,
  own,
  RelayCommand,
  release,
  subscribeWeakly,
  ViewModel,
  weakAutorun,
  weakComputed,
  WeakEvent,
} from 'weakbind';
import { mount } from 'weakbind/dom';
import { weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';
import { dropped } from '../lifetime/fixtures.js';
import { markup, microtask } from './view.js';

/** Mounts a view model and removes its view, with no clean-up call. */
function showAndRemove(create) {
  const root = markup('');
  const vm = create(root);
  mount(root, vm);
  root.remove();
  return new WeakRef(vm);
}

const strongAutorun = (_, run) => autorun(run);

async function survivors(refs) {
  await collectGarbage();
  return Object.keys(refs).filter((name) => refs[name].deref());
}

it('a dropped owner is called until it is collected, unless it subscribed in onActivate, is owned, or is released', async () => {
  const tick = new WeakEvent();
  const calls = [];
  const subscriber = (name, owner = {}) => (tick.on(owner, () => calls.push(name)), owner);
  subscriber('dropped');
  release(subscriber('released'));
  const parent = {};
  own(parent, subscriber('owned'));
  release(parent);
  showAndRemove(() =>
    Object.assign(new ViewModel(), { onActivate: (scope) => subscriber('activated', scope) }),
  );
  await microtask();
  tick.emit();
  expect(calls).toEqual(['dropped']);
});

describe('a store', () => {
  it('holds an owner through an observed computed that gives an object, unless that is weak, or the owner is mounted or released', async () => {
    const store = observable({ rate: 1 });
    class Price {
      constructor() {
        makeObservable(this, { total: computed });
        weakAutorun(this, () => this.total);
      }
      get total() {
        return [store.rate];
      }
    }
    class ViewModelPrice {
      constructor() {
        makeViewModel(this);
        weakAutorun(this, () => this.total);
      }
      get total() {
        return [store.rate];
      }
    }
    class WeakPrice {
      total = weakComputed(this, () => [store.rate]);
      constructor() {
        weakAutorun(this, () => this.total.get());
      }
    }
    const refs = {
      held: dropped(() => new Price()),
      weak: dropped(() => new WeakPrice()),
      viewModel: dropped(() => new ViewModelPrice()),
      mounted: showAndRemove(() => new Price()),
      released: dropped(() => new Price()),
    };
    release(refs.released.deref());
    expect(await survivors(refs)).toEqual(['held']);
    expect(store.rate).toBe(1);
  });

  it('holds an owner through a plain reaction, and not through a weak one that read a value pointing back', async () => {
    const store = observable({ rate: 1 });
    class Parent {
      child = observable.box({ parent: this }, { deep: false });
      constructor(react = weakAutorun) {
        react(this, () => [store.rate, this.child.get()]);
      }
    }
    expect(
      await survivors({
        held: dropped(() => new Parent(strongAutorun)),
        weak: dropped(() => new Parent()),
        mounted: showAndRemove(() => new Parent()),
      }),
    ).toEqual(['held']);
    expect(store.rate).toBe(1);
  });

  it('holds no owner through a command that a weak reaction read, in an observable field or not', async () => {
    const store = observable({ open: true });
    class Editor {
      save = new RelayCommand(this, () => {}, { canExecute: () => store.open });
      constructor(overrides, react = weakAutorun) {
        makeAutoObservable(this, overrides);
        react(this, () => this.save.canExecute());
      }
    }
    const refs = {
      held: dropped(() => new Editor({}, strongAutorun)),
      observable: dropped(() => new Editor()),
      plain: dropped(() => new Editor({ save: false })),
    };
    expect(await survivors(refs)).toEqual(['held']);
    expect(store.open).toBe(true);
  });
});

it('a held view model that holds its view keeps both, unless it subscribes in onActivate', async () => {
  const store = observable({ rate: 1 });
  class Chart extends ViewModel {
    constructor(
      readonly canvas,
      early,
    ) {
      super();
      makeObservable(this, { total: computed });
      if (early) weakAutorun(this, () => this.total);
    }
    get total() {
      return [store.rate];
    }
    onActivate(scope) {
      weakAutorun(scope, () => this.total);
    }
  }
  const refs = {
    held: showAndRemove((root) => new Chart(root, true)),
    activated: showAndRemove((root) => new Chart(root, false)),
  };
  expect(await survivors(refs)).toEqual(['held']);
  expect(store.rate).toBe(1);
});

it('a clean-up that is collected with its owner never runs, unless it was set up in onActivate', async () => {
  const closed = [];
  class Feed extends ViewModel {
    onActivate(scope) {
      own(scope, () => closed.push('activated'));
    }
  }
  const refs = {
    plain: dropped(() => {
      const owner = {};
      own(owner, () => closed.push('plain'));
      return owner;
    }),
    activated: showAndRemove(() => new Feed()),
    control: new WeakRef(closed),
  };
  expect([await survivors(refs), closed]).toEqual([['control'], ['activated']]);
});

it('a closure handed to a source holds its scope, unless it is inside weakly or made elsewhere', async () => {
  const stream = new Subject();
  const listeners = new Set();
  const source = (next) => {
    listeners.add(next);
    return () => listeners.delete(next);
  };
  const subscribing = (subscribe) => dropped(() => ((owner) => (subscribe(owner), owner))({}));
  const refs = {
    operator: subscribing((owner) =>
      stream
        .pipe(
          map(() => owner),
          weakly(owner),
        )
        .subscribe(),
    ),
    inside: subscribing((owner) =>
      stream
        .pipe(
          weakly(
            owner,
            map(() => owner),
          ),
        )
        .subscribe(),
    ),
    inline: subscribing((owner) =>
      subscribeWeakly(
        owner,
        (next) => (listeners.add(next), () => listeners.delete(next)),
        () => owner,
      ),
    ),
    elsewhere: subscribing((owner) => subscribeWeakly(owner, source, () => owner)),
  };
  expect(await survivors(refs)).toEqual(['operator', 'inline']);
  expect([stream.observed, listeners.size]).toEqual([true, 1]);
});

it('a run that never ends holds its owner, unless it is cancelled with the view', async () => {
  const ticks = new Subject();
  class Stopwatch extends ViewModel {
    count = new AsyncCommand(this, () => ticks);
    constructor(readonly cancels) {
      super();
    }
    onActivate(scope) {
      void this.count.execute();
      if (this.cancels) own(scope, this.count.cancel);
    }
  }
  const refs = {
    held: showAndRemove(() => new Stopwatch(false)),
    cancelled: showAndRemove(() => new Stopwatch(true)),
  };
  expect([await survivors(refs), ticks.observed]).toEqual([['held'], true]);
});

it('a proxy of an owner is another owner, unless its class opts out of proxying', () => {
  const event = new WeakEvent();
  const calls = [vi.fn(), vi.fn()];
  const owners = [{}, new ViewModel()];
  owners.forEach((owner, at) => {
    event.on(owner, calls[at]);
    release(reactive(owner));
  });
  event.emit();
  expect(calls.map((call) => call.mock.calls.length)).toEqual([1, 0]);
});
