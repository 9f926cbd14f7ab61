import { renderToString } from 'react-dom/server';
import { expect, it } from 'vitest';
import { Interaction } from 'weakbind';
import { useObserved } from 'weakbind/react';
import { alive, dropped, flush } from '../../lifetime/fixtures.js';
import { createApi, Page } from '../loads.js';

function Title({ page }) {
  return <h1>{useObserved(() => (page.article.isLoading ? 'Loading' : page.title))}</h1>;
}

it('loads only by reload, and nothing outlives the request', async () => {
  const api = createApi();
  const control = new Page(api);
  expect(renderToString(<Title page={control} />)).toBe('<h1>Loading</h1>');
  await flush();
  expect(api.log()).toBe('');

  let html;
  const served = dropped(() => {
    const page = new Page(api);
    void page.article.reload.execute().then(() => (html = renderToString(<Title page={page} />)));
    return page;
  });
  await api.answer({ title: 'A' });
  await api.go('b');
  expect([html, api.log()]).toEqual(['<h1>A</h1>', 'a']);
  expect(await alive(served, new WeakRef(control))).toEqual([false, true]);
});

it('renders an open question, which then still waits', async () => {
  const confirm = new Interaction({});
  const answered = confirm.ask('Sure?');
  const Dialog = () => <p>{useObserved(() => confirm.question)}</p>;
  expect(renderToString(<Dialog />)).toBe('<p>Sure?</p>');
  await flush();
  confirm.answer(true);
  expect(await answered).toBe(true);
});
