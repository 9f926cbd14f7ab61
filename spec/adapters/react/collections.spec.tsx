import { observable, runInAction } from 'mobx';
import { StrictMode, useMemo } from 'react';
import { expect, it } from 'vitest';
import { Draft } from 'weakbind';
import { useField, useObserved } from 'weakbind/react';
import { render, settle } from './render.js';

const data = () => observable({ list: ['a'], set: new Set(['a']), map: new Map([['k', 'a']]) });
const edits = {
  list: (list, item) => list.push(item),
  set: (set, item) => set.add(item),
  map: (map, item) => map.set(item, item),
};
const models = { MobX: data, 'a draft': () => new Draft(data(), { deep: true }).value };
const cases = Object.keys(models).flatMap((of) => Object.keys(edits).map((key) => [key, of]));

it.each(cases)('lets useMemo see a %s of %s change in place', async (key, of) => {
  const model = models[of]();
  const read = () => model[key];
  const given = [];
  function View() {
    const both = [useObserved(read), useField(model, key).value];
    given.splice(0, 2, ...both);
    return both.map((items) => useMemo(() => [...items.values()].join(''), [items])).join();
  }
  const { container } = await render(
    <StrictMode>
      <View />
    </StrictMode>,
  );
  expect(given.map((items) => items === read())).toEqual([true, true]);
  await settle(() => runInAction(() => edits[key](read(), 'b')));
  expect(container.textContent).toBe('ab,ab');
  await settle(() => runInAction(() => edits[key](given[0], 'c')));
  expect([container.textContent, [...read().values()].join('')]).toEqual(['abc,abc', 'abc']);
});
