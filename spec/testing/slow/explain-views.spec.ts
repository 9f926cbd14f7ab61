// @vitest-environment jsdom
import { makeAutoObservable, observable } from 'mobx';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { makeViewModel } from 'weakbind';
import { mount } from 'weakbind/dom';
import { expectCollected } from 'weakbind/testing';
import { failureOf } from '../failure.js';

const session = observable({ user: 'Ada' }, {}, { name: 'session' });

class Greeting {
  constructor(declare) {
    declare(this);
  }
  get text() {
    return `Hello, ${session.user}`;
  }
}

/** Mounts a greeting, and queries its view as a test would. */
function show(declare, after?) {
  document.body.insertAdjacentHTML('beforeend', '<form><p data-bind="text: text"></p></form>');
  const view = document.body.lastElementChild!;
  const greeting = new Greeting(declare);
  mount(view, greeting);
  expect(view.querySelector('p')!.textContent).toBe('Hello, Ada');
  after?.(view);
  return greeting;
}

afterEach(() => document.body.replaceChildren());

describe('a view that is still mounted', () => {
  it('is named as the observer of a getter over a store, and removing it is enough', async () => {
    // This makes the path from the store shorter than that from the document.
    vi.stubGlobal('session', session);
    const { path, advice } = await failureOf(() => show(makeAutoObservable));
    expect(path).toContain('getter Greeting.text, observed by a binding of a view');
    expect(advice).toMatch(/^The getter Greeting.text depends on session.user.*\nRemove the view/);
    await expectCollected(() => show(makeAutoObservable, (view) => view.remove()));
  });

  it('is named when it holds the view model itself, and removing it is enough', async () => {
    const { path, advice } = await failureOf(() => show(makeViewModel));
    expect(path).toMatch(/^document → HTML(Form|Paragraph)Element → /);
    expect(advice).toMatch(/^Its view is still mounted: a bound <(form|p)>.*\nRemove the view/);
    await expectCollected(() => show(makeViewModel, (view) => view.remove()));
  });
});
