// @vitest-environment jsdom
// Takes the example from each framework's page of the manual, and uses it as a person would.
import { transformSync } from '@babel/core';
import { fireEvent } from '@testing-library/dom';
import { configure } from 'mobx';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { mount, unmount } from 'svelte';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createApp } from 'vue';
import { exampleOf, filesOf } from '../../support/examples.js';
import { show as showInAngular } from '../angular/app.js';

const importExample = (page, entry) => exampleOf(page, onTestFinished)(entry);

async function showInReact(container: HTMLElement, transform = undefined) {
  const { Guests } = await exampleOf('react', onTestFinished, transform)('Guests.tsx');
  const root = createRoot(container);
  root.render(createElement(Guests));
  onTestFinished(() => root.unmount());
  return container;
}

function withReactCompiler(code: string, filename: string) {
  if (!filename.endsWith('.tsx')) return code;
  const compiled = transformSync(code, {
    filename,
    parserOpts: { plugins: ['jsx', 'typescript'] },
    plugins: [['babel-plugin-react-compiler', { panicThreshold: 'all_errors' }]],
  }).code;
  expect(compiled).toContain('react/compiler-runtime');
  return compiled;
}

/** Each shows its example, and returns the root of what is shown. */
const examples = {
  react: showInReact,
  'react, under React Compiler': (container) => showInReact(container, withReactCompiler),
  'react, under React Compiler, with no copy of the list': (container) =>
    showInReact(container, (code, name) => {
      if (name.endsWith('.tsx')) expect(code).toContain('[...list.guests]');
      return withReactCompiler(code.replace('[...list.guests]', 'list.guests'), name);
    }),
  "react, with all of MobX's warnings"(container) {
    const warn = (on) =>
      configure({
        observableRequiresReaction: on,
        computedRequiresReaction: on,
        reactionRequiresObservable: on,
      });
    warn(true);
    onTestFinished(() => warn(false));
    return showInReact(container);
  },
  async vue(container: HTMLElement) {
    const app = createApp((await importExample('vue', 'Guests.vue')).default);
    app.mount(container);
    onTestFinished(() => app.unmount());
    return container;
  },
  async lit(container: HTMLElement) {
    // Lit says, as it loads, that this is its build for development.
    vi.stubGlobal('litIssuedWarnings', new Set(['dev-mode']));
    const { GuestsElement } = await importExample('lit', 'guests-element.ts');
    return container.appendChild(new GuestsElement()).shadowRoot;
  },
  async angular(container: HTMLElement) {
    const { Guests } = await importExample('angular', 'guests.ts');
    const { root } = await showInAngular(Guests);
    return container.appendChild(root);
  },
  async svelte(target: HTMLElement) {
    const app = mount((await importExample('svelte', 'Guests.svelte')).default, { target });
    onTestFinished(() => unmount(app));
    return target;
  },
};

describe.each(Object.entries(examples))('the example of the page on %s', (title, show) => {
  const [page] = title.split(',');

  it('has the same view model as the other pages', () => {
    expect(filesOf(page)['guest-list.ts']).toContain('class GuestList');
    expect(filesOf(page)['guest-list.ts']).toBe(filesOf('react')['guest-list.ts']);
  });

  it('validates an address, cancels an invitation, sends one and removes the guest', async () => {
    const requests = [];
    vi.stubGlobal('fetch', (_, { body, signal }) => {
      return new Promise((answer, fail) => {
        requests.push({ body, signal, answer });
        signal.addEventListener('abort', () => fail(signal.reason));
      });
    });
    const container = document.body.appendChild(document.createElement('div'));
    onTestFinished(() => container.remove());
    const root: ParentNode = await show(container);

    const texts = (selector) =>
      [...root.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
    const sees = (selector, expected) =>
      expect.poll(() => texts(selector), { timeout: 10_000 }).toEqual(expected);
    const press = (text) => root.querySelectorAll('button')[texts('button').indexOf(text)].click();
    await sees('button:disabled', ['Invite', 'Cancel']);

    const input = root.querySelector('input');
    input.focus();
    fireEvent.input(input, { target: { value: 'ann' } });
    input.blur();
    await sees('[role=alert]', [expect.stringMatching(/mail/)]);
    fireEvent.input(input, { target: { value: 'ann@example.com' } });
    await sees('[role=alert]', ['']);

    await sees('button:enabled', ['Invite']);
    press('Invite');
    await sees('button:enabled', ['Cancel']);
    press('Cancel');
    await sees('button:enabled', ['Invite']);
    press('Invite');
    expect(requests.map(({ body, signal }) => [body, signal.aborted])).toEqual([
      ['ann@example.com', true],
      ['ann@example.com', false],
    ]);

    requests[1].answer({ ok: true });
    await sees('li', [expect.stringContaining('ann@example.com')]);
    await sees('button:enabled', ['Remove']);
    press('Remove');
    await sees('li', []);
  });
});
