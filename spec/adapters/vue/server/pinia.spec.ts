// @vitest-environment node
import { runInAction } from 'mobx';
import { createPinia, defineStore } from 'pinia';
import { expect, it } from 'vitest';
import { computed, createSSRApp, effectScope, h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { Resource } from 'weakbind';
import { useObserved, useViewModel } from 'weakbind/vue';
import { collectGarbage } from 'weakbind/testing';
import { Counter, noting, observersOfStore, retainersOf } from '../../counter.js';
import { settle } from '../../settle.js';

const storeOf = (create: () => Counter) =>
  defineStore('counter', () => {
    const counter = useViewModel(create);
    const total = useObserved(() => counter.total);
    return { counter, total, double: computed(() => total.value * 2) };
  });

function startApp(useStore) {
  const pinia = createPinia();
  const app = createSSRApp({
    setup: () =>
      (
        (store) => () =>
          h('b', store.double)
      )(useStore()),
  });
  return { pinia, app: app.use(pinia) };
}

/** One request, in which a router's guard is the first to use the store, or else the component is. */
async function serve(useStore, hasGuard: boolean) {
  const { pinia, app } = startApp(useStore);
  if (hasGuard) {
    const store = useStore(pinia);
    expect(store.double).toBe(0);
    await Promise.resolve();
    runInAction(() => (store.counter.count = 2));
  }
  return renderToString(app);
}

it('activates nothing in a store, whoever uses it first, and keeps nothing of a request', async () => {
  const [log, refs] = [[], []];
  const useStore = storeOf(() => noting(refs, new Counter(log)));
  expect([await serve(useStore, true), await serve(useStore, false)]).toEqual([
    '<b>4</b>',
    '<b>0</b>',
  ]);
  // Pinia keeps the last request's stores.
  await serve(useStore, false);
  const control = refs.pop();
  await collectGarbage();
  expect(log).not.toContain('activate');
  expect([await retainersOf(refs), observersOfStore()]).toEqual([[], 0]);
  expect(control.deref()).toBeDefined();
});

it('starts no load for a store that a guard reads', async () => {
  let loads = 0;
  const resource = new Resource({}, () => ++loads);
  const useStore = defineStore('news', () => ({ news: useObserved(() => resource.value) }));
  const store = useStore(startApp(useStore).pinia);
  expect(store.news).toBeUndefined();
  await settle();
  expect(loads).toBe(0);
  await resource.reload.execute();
  expect(store.news).toBe(1);
});

it('lets Pinia give a store the state that a server sent', () => {
  const useStore = storeOf(() => new Counter());
  const { pinia } = startApp(useStore);
  pinia.state.value = { counter: { total: 0 } };
  const store = useStore(pinia);
  runInAction(() => (store.counter.count = 3));
  expect(store.total).toBe(3);
});

it('activates in a scope that belongs to no app, as in a test with no DOM', () => {
  const scope = effectScope();
  expect(scope.run(() => useViewModel(() => new Counter())).active).toBe(true);
  scope.stop();
});
