import * as React from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { describe, expect, inject, it, vi } from 'vitest';
import { collectGarbage } from 'weakbind/testing';
import { useCommand, useObserved, useViewModel } from 'weakbind/react';
import {
  Counter,
  noting,
  observersOfStore,
  raiseRate,
  retainersOf,
  store,
  ticked,
} from '../counter.js';
import { render, settle } from './render.js';

const { StrictMode, Suspense, startTransition, useLayoutEffect, useState } = React;

function View({ create, deps = undefined, children = null }) {
  const counter = useViewModel<Counter>(create, deps);
  const add = useCommand(counter.add, 10);
  return (
    <button onClick={add.execute}>
      {useObserved(() => counter.total / store.rate)}
      {children}
    </button>
  );
}

const never = new Promise(() => {});
function Stuck(): never {
  throw never;
}

it('runs on the major version of React that its project names', () => {
  expect(parseInt(React.version)).toBe(inject('react'));
});

describe('useViewModel', () => {
  it('updates once for an emit under StrictMode, runs commands, and then does nothing', async () => {
    const made: Counter[] = [];
    const { container, unmount } = await render(
      <StrictMode>
        <View create={() => made[made.push(new Counter()) - 1]} />
      </StrictMode>,
    );
    const shown = made.filter(({ active }) => active);
    expect(shown.map(({ log }) => log)).toEqual([['activate', 'deactivate', 'activate']]);
    // React 18 throws away the whole of its first render.
    expect(made).toHaveLength(inject('react') === 18 ? 2 : 1);

    await settle(() => ticked.emit());
    expect(container.textContent).toBe('1');
    await settle(() => container.querySelector('button').click());
    expect(container.textContent).toBe('11');

    await unmount();
    ticked.emit();
    expect([shown[0].count, shown[0].disposed]).toEqual([11, true]);
  });

  it('takes its options in place of deps', async () => {
    const kept = new Counter();
    const { unmount } = await render(<View create={() => kept} deps={{ dispose: false }} />);
    await unmount();
    expect(kept.log).toEqual(['activate', 'deactivate']);
  });

  it('keeps its view model across renders, and replaces it when deps change', async () => {
    const logs = { a: [], b: [] };
    const view = (id) => <View create={() => new Counter(logs[id])} deps={[id]} />;
    const { container, update } = await render(view('a'));
    await settle(() => ticked.emit());
    await update(view('a'));
    expect([container.textContent, logs.a]).toEqual(['1', ['activate']]);

    await update(view('b'));
    expect(container.textContent).toBe('0');
    expect(logs).toEqual({ a: ['activate', 'deactivate', 'dispose'], b: ['activate'] });
  });

  it('keeps the view model on screen while a transition to other deps is stuck', async () => {
    const logs = { a: [], b: [] };
    let go;
    function App() {
      const [id, setId] = useState('a');
      go = setId;
      return (
        <Suspense>
          <View create={() => new Counter(logs[id])} deps={[id]}>
            {id === 'b' && <Stuck />}
          </View>
        </Suspense>
      );
    }
    const { container } = await render(<App />);
    await settle(() => startTransition(() => go('b')));
    await settle(() => container.querySelector('button').click());
    expect(container.textContent).toBe('10');
    expect([logs.a, logs.b.includes('activate')]).toEqual([['activate'], false]);
  });

  it('stays active behind a fallback, and is disposed if it unmounts there', async () => {
    const log = [];
    const app = (child) => (
      <Suspense fallback="Wait">
        <View create={() => new Counter(log)}>{child}</View>
      </Suspense>
    );
    const { container, update } = await render(app(null));
    await update(app(<Stuck />));
    expect([container.lastChild.textContent, log]).toEqual(['Wait', ['activate']]);
    await update(null);
    expect(log).toEqual(['activate', 'deactivate', 'dispose']);
  });

  it('keeps one view model while a boundary below it waits for its first load', async () => {
    const made: Counter[] = [];
    let finish;
    let loading = new Promise((resolve) => (finish = resolve));
    function Details() {
      if (loading) throw loading;
      return '!';
    }
    const { container } = await render(
      <View create={() => made[made.push(new Counter()) - 1]}>
        <Suspense fallback="Wait">
          <Details />
        </Suspense>
      </View>,
    );
    expect([container.textContent, made[0].active]).toEqual(['0Wait', true]);
    await settle(() => finish((loading = undefined)));
    expect([container.textContent, made.length]).toEqual(['0!', 1]);
  });

  it('disposes a view model that two components return when the last one goes', async () => {
    const shared = new Counter();
    const view = (key) => <View key={key} create={() => shared} />;
    const { update } = await render([view(1), view(2)]);
    await update([view(2)]);
    expect(shared.log).toEqual(['activate']);
    await update([]);
    expect(shared.log).toEqual(['activate', 'deactivate', 'dispose']);
  });
});

describe('a render that never commits', () => {
  async function abandon(Component) {
    await render(<View create={() => new Counter()} />);
    await collectGarbage();
    const before = observersOfStore();
    const { update } = await render(
      <Suspense>
        <Component />
      </Suspense>,
    );
    await update(null);
    return before;
  }

  it('never activates its view model, and leaves neither it nor an observer', async () => {
    const [refs, log] = [[], []];
    const before = await abandon(() => (
      <View create={() => noting(refs, new Counter(log))}>
        <Stuck />
      </View>
    ));
    expect(await retainersOf(refs)).toEqual([]);
    expect(log).not.toContain('activate');
    expect(observersOfStore()).toBe(before);
    expect(before).toBeGreaterThan(0);
  });

  it('is freed even if its view model holds a state setter, once its time is up', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const refs = [];
    await abandon(function Holding() {
      const [, setState] = useState();
      const counter = useViewModel(() => noting(refs, new Counter([], setState)));
      useObserved(() => counter.total);
      return <Stuck />;
    });
    await collectGarbage();
    expect(refs.some((ref) => ref.deref())).toBe(true);
    vi.advanceTimersByTime(1000);
    expect(await retainersOf(refs)).toEqual([]);
  });

  it('has its view model disposed at collection, if something else holds that', async () => {
    const made: Counter[] = [];
    await abandon(() => (
      <View create={() => made[made.push(new Counter()) - 1]}>
        <Stuck />
      </View>
    ));
    await collectGarbage();
    expect(new Set(made.map(({ log }) => log.join()))).toEqual(new Set(['dispose']));
  });
});

describe('the time between a render and its commit', () => {
  it.each([0, 5000])('loses no change, when it lasts %i ms', async (wait) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    function Raiser() {
      useLayoutEffect(() => {
        vi.advanceTimersByTime(wait);
        raiseRate();
      }, []);
      return null;
    }
    const Rate = () => (
      <>
        {useObserved(() => [store.rate])}
        <Raiser />
      </>
    );
    const { container } = await render(<Rate />);
    expect(container.textContent).toBe(String(store.rate));
    vi.advanceTimersByTime(5000);
    await settle(raiseRate);
    expect(container.textContent).toBe(String(store.rate));
  });
});

it('frees a root that is dropped with no unmount', async () => {
  const control = await render(<View create={() => new Counter()} />);
  const refs = [];
  const drop = () => {
    const root = createRoot(document.createElement('div'));
    return settle(() => root.render(<View create={() => noting(refs, new Counter())} />));
  };
  await drop();
  // React remembers the last root that it worked on.
  await settle(() => ticked.emit());
  await control.update(<View create={() => new Counter()} />);
  expect(await retainersOf(refs)).toEqual([]);
  await settle(() => ticked.emit());
  expect(control.container.textContent).toBe('2');
});

it('hydrates what a server rendered, in one render, and goes on from there', async () => {
  const [log, renders] = [[], vi.fn()];
  function List() {
    renders();
    return <View create={() => new Counter(log)}>{useObserved(() => [store.rate && '!'])}</View>;
  }
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(<List />);
  const button = container.firstElementChild as HTMLElement;
  expect([button.textContent, log]).toEqual(['0!', []]);

  let root;
  await settle(() => (root = hydrateRoot(container, <List />)));
  expect(renders).toHaveBeenCalledTimes(2);
  expect(log).toEqual(['activate']);
  await settle(() => button.click());
  expect(container.textContent).toBe('10!');
  await settle(() => root.unmount());
});
