// Runs under Jest, in the app that jest.spec.ts sets up.
import { expect, jest, test } from '@jest/globals';
import { makeAutoObservable, observable } from 'mobx';
import { WeakEvent, weakReaction } from 'weakbind';
import { mount } from 'weakbind/dom';
import { expectCollected, expectNoLeaks, leakMatchers } from 'weakbind/testing';

expect.extend(leakMatchers);

const store = observable({ items: ['a'] }, {}, { name: 'store' });

function queriedView() {
  const view = document.body.appendChild(document.createElement('div'));
  view.innerHTML = '<button class="go">Go</button>';
  view.querySelectorAll('.go')[0].click();
  view.querySelector('button').focus();
  getComputedStyle(view);
  return view;
}

test('frees a view that was queried and removed, and keeps one that is shown', async () => {
  const [shown, removed] = [0, 1].map(() => new WeakRef(queriedView()));
  (() => removed.deref().remove())();
  await expect(removed).toBeCollected();
  await expect(shown).not.toBeCollected();
});

test('works under fake timers', async () => {
  jest.useFakeTimers();
  await expectCollected(() => ({}));
  jest.useRealTimers();
});

test('explains a getter', async () => {
  class Search {
    constructor() {
      makeAutoObservable(this);
      weakReaction(this, () => this.results, String);
    }
    get results() {
      return [...store.items];
    }
  }
  await expect(expectCollected(() => new Search())).rejects.toThrow(
    /scope of leaks.test.js → store.*The getter Search.results depends on store.items.*makeViewModel/s,
  );
}, 150_000);

test('explains a mock', async () => {
  const handler = jest.fn();
  const check = expectCollected(() => {
    const [event, owner] = [new WeakEvent(), {}];
    event.on(owner, handler);
    event.emit();
    return owner;
  });
  await expect(check).rejects.toThrow('holds it in mock.contexts');
}, 150_000);

test('finds the view model of a view by itself', async () => {
  await expectNoLeaks(() => {
    const view = queriedView();
    mount(view, {});
    view.remove();
  });
  await expect(expectNoLeaks(() => mount(queriedView(), {}))).rejects.toThrow('document');
});
