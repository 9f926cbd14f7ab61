// @vitest-environment jsdom
import { Suspense } from 'react';
import { expect, it, vi } from 'vitest';
import { useViewModel } from 'weakbind/react';
import { Counter } from '../../counter.js';
import { render } from '../render.js';

// Next 14 brings a React of its own, which behaves as React 18 does, and has a version such as this.
vi.mock('react', async (load) => {
  const react = await load<typeof import('react')>();
  return { ...react, version: `${react.version.split('-')[0]}-canary-14898b6a9-20240318` };
});

it('disposes a view model that unmounts behind a fallback, in a canary build of React', async () => {
  const log = [];
  const never = new Promise(() => {});
  function View({ stuck }) {
    useViewModel(() => new Counter(log));
    return stuck && <Stuck />;
  }
  function Stuck(): never {
    throw never;
  }
  const app = (stuck) => (
    <Suspense fallback="Wait">
      <View stuck={stuck} />
    </Suspense>
  );
  const { container, update } = await render(app(false));
  await update(app(true));
  expect([container.textContent, log]).toEqual(['Wait', ['activate']]);
  await update(null);
  expect(log).toEqual(['activate', 'deactivate', 'dispose']);
});
