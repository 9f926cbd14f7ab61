import { expect, it, vi } from 'vitest';
import { release, Resource } from 'weakbind';
import { flush } from '../../lifetime/fixtures.js';
import { createApi, observe } from '../loads.js';

vi.mock('../../../lib/mobx/internals.js', async (original) => ({
  ...(await original<object>()),
  knowsInternals: () => false,
}));

it('loads, follows its inputs and ignores its own state with a MobX that weakbind does not know', async () => {
  const [api, owner] = [createApi(), {}];
  const feed = new Resource(owner, ({ signal }) =>
    api.get(`${api.store.slug}${feed.value ?? ''}`, signal),
  );
  observe(() => feed.value);
  await flush();
  await api.answer(1);
  await api.go('b');
  release(owner);
  expect([api.log(), feed.value]).toEqual(['a b1-', 1]);
});
