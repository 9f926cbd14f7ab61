import { autorun, computed, flow, isObservable, observable, runInAction, when } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, release, Resource, ViewModel, weakAutorun } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';
import { alive, dropped, expectRefusal, flush, throwing } from '../lifetime/fixtures.js';
import { createApi, observe, Page, stateOf } from './loads.js';

const failure = new Error('offline');

/** A page whose first load is under way, or has given `value`. */
async function shown(value?) {
  const api = createApi();
  const page = new Page(api);
  const { article } = page;
  const stop = observe(() => article.value);
  await flush();
  if (value) await api.answer(value);
  return { api, page, article, stop };
}

describe('loading', () => {
  it.each(['value', 'isLoading', 'error'])(
    'starts a microtask after %s is observed',
    async (name) => {
      const api = createApi();
      const { article } = new Page(api);
      expect(stateOf(article)).toEqual([undefined, true, undefined]);
      await flush();
      observe(() => article[name]);
      expect(api.log()).toBe('');
      await Promise.resolve();
      expect([api.log(), article.isLoading]).toEqual(['a', true]);
      await api.answer('A');
      expect(stateOf(article)).toEqual(['A', false, undefined]);
    },
  );

  it('starts through a getter, and through a computed that an action read first', async () => {
    const api = createApi();
    const [first, second] = [new Page(api), new Page(api)];
    const value = computed(() => second.article.value);
    const stops = [observe(() => first.title)];
    const reaction = observable.box(false);
    stops.push(observe(() => reaction.get() && value.get()));
    runInAction(() => {
      value.get();
      reaction.set(true);
    });
    await flush();
    expect(api.log()).toBe('a a');
    stops.forEach((stop) => stop());
    await flush();
    expect(api.log()).toBe('a- a-');
  });

  it('does not start for a read in an action, or an observer that leaves in the same turn', async () => {
    const api = createApi();
    const page = new Page(api);
    runInAction(() => page.title);
    observe(() => page.title)();
    await flush();
    expect(api.log()).toBe('');
  });

  it('follows what the body read before its first await, and nothing after', async () => {
    const store = observable({ before: 1, after: 1 });
    const owner = {};
    const body = vi.fn(async () => store.before + (await 0) + store.after);
    const sum = new Resource(owner, body);
    observe(() => sum.value);
    await flush();
    runInAction(() => store.after++);
    await flush();
    expect(sum.value).toBe(2);
    runInAction(() => store.before++);
    await when(() => !sum.isLoading);
    expect([sum.value, body.mock.contexts]).toEqual([4, [owner, owner]]);
  });

  it('lets the newest load win, whichever way the older ones end', async () => {
    const { api, article } = await shown();
    await api.go('b');
    await api.go('c');
    await api.fail(failure, 0);
    expect([api.log(), ...stateOf(article)]).toEqual(['a- b- c', undefined, true, undefined]);
    await api.answer('C');
    await api.answer('B', 1);
    expect(stateOf(article)).toEqual(['C', false, undefined]);
  });

  it('takes a value that is given at once, undefined too', async () => {
    const store = observable({ id: 0 });
    const row = new Resource({}, () => (store.id ? `row ${store.id}` : undefined));
    observe(() => row.value);
    await Promise.resolve();
    expect(stateOf(row)).toEqual([undefined, false, undefined]);
    for (const [id, value] of [
      [1, 'row 1'],
      [0, undefined],
    ]) {
      runInAction(() => (store.id = id));
      await Promise.resolve();
      expect(stateOf(row)).toEqual([value, false, undefined]);
    }
  });

  it('does not track its own state, read directly or through a getter', async () => {
    let loads = 0;
    const feed = makeViewModel({
      get count() {
        return through.value?.length ?? 0;
      },
    });
    const guard = () => expect(++loads).toBeLessThan(10);
    const direct = new Resource(
      feed,
      async () => (guard(), [...(direct.value ?? []), direct.isLoading]),
    );
    const through = new Resource(feed, async () => (guard(), Array(feed.count + 1).fill(0)));
    observe(() => [direct.value, through.value]);
    await flush();
    await Promise.all([direct.reload.execute(), through.reload.execute()]);
    await flush();
    expect([loads, direct.value.length, feed.count]).toEqual([4, 2, 2]);
  });
});

describe('when nothing observes it any more', () => {
  it('aborts a microtask later, and loads again for the next observer', async () => {
    const { api, article, stop } = await shown();
    stop();
    expect(api.log()).toBe('a');
    await Promise.resolve();
    await api.fail(failure);
    expect([api.log(), ...stateOf(article)]).toEqual(['a-', undefined, true, undefined]);
    observe(() => article.value);
    await flush();
    expect(api.log()).toBe('a- a');
  });

  it('goes on if another observer comes in the same turn', async () => {
    const { api, article, stop } = await shown();
    stop();
    observe(() => article.value);
    await flush();
    expect(api.log()).toBe('a');
  });

  it('loads for the next observer only if an input has changed', async () => {
    const { api, article, stop } = await shown('A');
    stop();
    await flush();
    const stopAgain = observe(() => article.value);
    await flush();
    stopAgain();
    await api.go('b');
    expect(api.log()).toBe('a');
    observe(() => article.value);
    await flush();
    expect(api.log()).toBe('a b');
  });

  it('starts no load for the action that removed the last observer', async () => {
    const api = createApi();
    const page = new Page(api);
    observe(() => api.store.slug === 'a' && page.title);
    await flush();
    await api.go('b');
    expect(api.log()).toBe('a-');
  });

  it('does not keep a resource that its body reads loading', async () => {
    const api = createApi();
    const page = new Page(api);
    const comments = new Resource(page, ({ signal }) => {
      const id = page.article.value;
      return id && api.get(`on-${id}`, signal);
    });
    const stop = observe(() => comments.value);
    await flush();
    stop();
    await flush();
    expect(api.log()).toBe('a-');
    observe(() => comments.value);
    await flush();
    await api.answer('A');
    expect(api.log()).toBe('a- a on-A');
  });
});

describe('value and error', () => {
  it('makes the value observable all through, and keeps it while the next one loads', async () => {
    const { api, article } = await shown({ tags: [{ name: 'x' }] });
    expect(isObservable(article.value.tags[0])).toBe(true);
    await api.go('b');
    expect(stateOf(article)).toEqual([{ tags: [{ name: 'x' }] }, true, undefined]);
  });

  it('keeps the value at a failed reload, and clears the error when a load starts', async () => {
    const { api, article } = await shown('A');
    const outcome = article.reload.execute();
    await api.fail(failure);
    expect(await outcome).toEqual({ status: 'failed', error: failure });
    expect(stateOf(article)).toEqual(['A', false, failure]);
    void article.reload.execute();
    expect(stateOf(article)).toEqual(['A', true, undefined]);
  });

  it.each([
    ['alone', (api) => api.go('b')],
    ['and then reloaded', (api, { reload }) => api.go('b').then(() => void reload.execute())],
    [
      'in the action that reloads',
      (api, { reload }) => runInAction(() => (void api.go('b'), void reload.execute())),
    ],
  ])('clears the value at a failure for an input that changed %s', async (_, change) => {
    const { api, article } = await shown('A');
    await change(api, article);
    await api.fail(failure);
    expect(stateOf(article)).toEqual([undefined, false, failure]);
  });

  it('takes a throw as a failure, and still follows what was read', async () => {
    const store = observable({ ok: false });
    const state = new Resource({}, () => store.ok || throwing(failure)());
    observe(() => state.value);
    await flush();
    expect(stateOf(state)).toEqual([undefined, false, failure]);
    runInAction(() => (store.ok = true));
    await flush();
    expect(stateOf(state)).toEqual([true, false, undefined]);
  });
});

describe('reload', () => {
  it('restarts a load under way, and isLoading stays true meanwhile', async () => {
    const { api, article } = await shown();
    const seen = new Set();
    const stop = autorun(() => seen.add(article.isLoading));
    const outcomes = [article.reload.execute(), article.reload.execute()];
    stop();
    await api.answer('A');
    expect([api.log(), article.value, [...seen]]).toEqual(['a- a- a', 'A', [true]]);
    expect((await Promise.all(outcomes)).map((it) => it.status)).toEqual([
      'cancelled',
      'completed',
    ]);
  });

  it('completes when nothing observes, and counts as the first load', async () => {
    const api = createApi();
    const { article } = new Page(api);
    const outcome = article.reload.execute();
    const stop = observe(() => article.value);
    await flush();
    stop();
    await flush();
    await api.answer('A');
    observe(() => article.value);
    await flush();
    expect([(await outcome).status, article.value, api.log()]).toEqual(['completed', 'A', 'a']);
  });

  it('ends with the load that a changed input starts in its place', async () => {
    const { api, article } = await shown('A');
    const outcome = article.reload.execute().then(() => article.value);
    await api.go('b');
    await api.answer('B');
    expect([await outcome, api.log()]).toEqual(['B', 'a a- b']);
  });

  it('can be cancelled, and the inputs are still followed', async () => {
    const { api, article } = await shown('A');
    void article.reload.execute();
    await article.reload.cancel();
    await flush();
    expect([api.log(), ...stateOf(article)]).toEqual(['a a-', 'A', false, undefined]);
    await api.go('b');
    expect(api.log()).toBe('a a- b');
  });
});

describe('its lifetime', () => {
  it('aborts at release, and loads no more for the observers that it has', async () => {
    const { api, page, article, stop } = await shown();
    release(page);
    expect([api.log(), article.isLoading]).toEqual(['a-', false]);
    await api.go('b');
    expect(api.log()).toBe('a-');
    stop();
    await flush();
    observe(() => article.value);
    await flush();
    expect(api.log()).toBe('a- b');
  });

  it('never starts a load that was due at the release, or for a disposed view model', async () => {
    const [released, disposed, body] = [{}, new ViewModel(), vi.fn()];
    const resources = [released, disposed].map((owner) => new Resource(owner, body));
    disposed.dispose();
    observe(() => resources.map((it) => it.value));
    release(released);
    await flush();
    expect((await resources[1].reload.execute()).status).toBe('skipped');
    expect(body).not.toHaveBeenCalled();
  });

  it('is held by neither its inputs nor an aborted request, and works on after a collection', async () => {
    const api = createApi();
    const control = new Page(api);
    const stops = [];
    const droppedPage = (start) =>
      dropped(() => {
        const page = new Page(api);
        start(page);
        return page;
      });
    weakAutorun(control, () => control.title);
    const settled = droppedPage((page) => weakAutorun(page, () => page.title));
    await flush();
    api.requests[1].resolve({ page: settled.deref() });
    api.requests.pop();
    const aborted = droppedPage((page) => stops.push(autorun(() => page.title)));
    const reloading = droppedPage((page) => void page.article.reload.execute());
    await flush();
    stops.pop()();
    await flush();
    expect(await alive(settled, aborted, reloading)).toEqual([false, false, true]);
    await api.go('b');
    await collectGarbage();
    await api.answer({ title: 'B' });
    expect([api.log(), control.title]).toEqual(['a- a a- b', 'B']);
  });
});

it('refuses a missing owner, and a body that is no function or is a flow', () => {
  expectRefusal(() => new Resource(undefined, () => 1), 'invalid-owner', 'owner');
  for (const body of [Promise.resolve(), function* () {}, flow(function* () {})]) {
    expectRefusal(() => new Resource({}, body), 'invalid-handler', 'load');
  }
});
