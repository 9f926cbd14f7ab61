// @vitest-environment jsdom
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { observable, runInAction } from 'mobx';
import { mount, unmount } from 'svelte';
import { compile } from 'svelte/compiler';
import { expect, it, onTestFinished } from 'vitest';
import { Counter, observersOfStore } from '../../counter.js';
import { settle } from '../../settle.js';

const change = (run) => settle(() => runInAction(run));

/** `await` needs a compiler option that changes how all components run, so these are compiled here. */
async function show(source: string, props) {
  mkdirSync('.temp', { recursive: true });
  const folder = mkdtempSync(resolve('.temp', 'svelte-async-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = resolve(folder, 'view.js');
  writeFileSync(file, compile(source, { experimental: { async: true } }).js.code);
  const target = document.body.appendChild(document.createElement('div'));
  const app = mount((await import(/* @vite-ignore */ file)).default, { target, props });
  await settle();
  return {
    target,
    close: () =>
      settle(() => {
        unmount(app);
        target.remove();
      }),
  };
}

it('follows each change through await, also one that comes while it waits', async () => {
  const [state, waiting] = [observable({ id: 1, unit: 'g' }), []];
  const load = (id) => new Promise((done) => waiting.push(() => done(id * 10)));
  const finish = () => settle(() => waiting.splice(0).forEach((done) => done()));
  const { target, close } = await show(
    `<script>
      import { observed } from 'weakbind/svelte';
      let { state, load } = $props();
      const id = observed(() => state.id);
      const unit = observed(() => state.unit);
      const next = $derived(id.current + 1);
    </script>
    <svelte:boundary>
      <i>{next}</i> <b>{await load(id.current)}</b> <u>{unit.current}</u>
      {#snippet pending()}Wait{/snippet}
    </svelte:boundary>`,
    { state, load },
  );
  await finish();
  expect(target.textContent.trim()).toBe('2 10 g');
  await change(() => state.id++);
  await change(() => (state.unit = 'kg'));
  await change(() => state.id++);
  await finish();
  expect(target.textContent.trim()).toBe('4 30 kg');
  await change(() => state.id++);
  await finish();
  expect(target.textContent.trim()).toBe('5 40 kg');
  await close();
});

it('gives a life to view models that are made before and after an await', async () => {
  const [before, after] = [new Counter(), new Counter()];
  const { target, close } = await show(
    `<script>
      import { observed, useViewModel } from 'weakbind/svelte';
      let { before, after } = $props();
      const first = useViewModel(() => before);
      await Promise.resolve();
      const second = useViewModel(() => after);
      const total = observed(() => first.total + second.total);
    </script>
    <b>{total.current}</b>`,
    { before, after },
  );
  await change(() => after.count++);
  expect([target.textContent, before.active, after.active]).toEqual(['1', true, true]);
  await close();
  expect([before.disposed, after.disposed, observersOfStore()]).toEqual([true, true, 0]);
});
