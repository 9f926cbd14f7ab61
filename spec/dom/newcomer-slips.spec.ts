import { observable, runInAction } from 'mobx';
import { expect, it, vi } from 'vitest';
import { Draft, Interaction, release } from 'weakbind';
import { mount } from 'weakbind/dom';
import { Router } from 'weakbind/router';
import { required, rules, Validation } from 'weakbind/validation';
import { takeReported, takeWarnings } from '../support/reported.js';

function show(markup, viewModel) {
  const root = document.body.appendChild(document.createElement('div'));
  root.innerHTML = markup;
  mount(root, viewModel);
}

it.each([
  ['its model', (_, contact) => contact, 1],
  ['the draft itself', (draft) => draft, 1],
  ['its value', (draft) => draft.value, 0],
  ['something else', () => observable({ name: '' }), 0],
])('a form over a draft, with a validation of %s, gets that many warnings', (_, modelOf, count) => {
  const contact = { name: 'Ann', city: '' };
  const draft = new Draft(contact);
  const validation = new Validation({}, rules({ name: [required()] }), {
    model: modelOf(draft, contact),
  });
  show(
    `<form data-bind="validate: validation">
      <input data-bind="value: draft.value.name"><input data-bind="value: draft.value.city"></form>`,
    { draft, validation },
  );
  expect(takeWarnings()).toEqual(Array(count).fill(expect.stringContaining('model: draft.value')));
});

it.each([
  ['<p></p>', 1],
  ['<p data-bind="show: confirm.isOpen"></p>', 0],
])('a question under %s gets that many warnings', (markup, count) => {
  vi.useFakeTimers();
  const screen = {};
  screen.confirm = new Interaction(screen);
  show(markup, screen);
  screen.confirm.ask('Sure?');
  vi.advanceTimersByTime(1000);
  expect(takeWarnings()).toEqual(Array(count).fill(expect.stringContaining('no view shows')));
  screen.confirm.ask('Again?');
  screen.confirm.answer(true);
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});

it('a server issue gets a warning if its path is nearly a field', () => {
  const model = observable({ email: '' });
  const validation = new Validation(model, rules({}));
  const issuesAt = (...paths) => paths.map((path) => ({ path, message: 'No' }));
  runInAction(() => validation.setIssues(issuesAt('mail', 'email', 'captcha')));
  expect(takeWarnings()).toEqual([expect.stringContaining('Did you mean "email"?')]);
});

it('a route that an earlier one hides gets a warning', () => {
  const [owner, screen] = [{}, () => ({})];
  const routes = {
    '/': screen,
    '/a/:id': screen,
    '/a/new': screen,
    '/b/new': screen,
    '/b/:id': screen,
    '*': screen,
  };
  new Router(owner, routes, { history: 'memory' });
  release(owner);
  expect(takeWarnings()).toEqual([expect.stringContaining('"/a/new" is never used')]);
});

it('only a name that is near is suggested', () => {
  show('<b data-bind="text: name"></b><b data-bind="text: svae"></b>', { save: '' });
  expect(takeReported().map(({ message }) => message.replace(/.*has no/, '').trim())).toEqual([
    '"name".',
    '"svae". Did you mean "save"?',
  ]);
});
