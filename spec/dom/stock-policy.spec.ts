import { afterEach, expect, test, vi } from 'vitest';
import { RelayCommand } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { mount, unbind } from 'weakbind/dom';
import { jwt, readSample } from '../claims/samples.js';

const STOCK = ['ListProducts', 'GetProduct', 'CurrentStockLevel', 'ChangeStockLevel'];
const OPERATIONS = [...STOCK, 'DeleteProduct'];
const userIn = (country, claims = {}) => Principal.fromJwt(jwt({ country, ...claims }));

function stockAuthorizer() {
  const authorizer = new Authorizer();
  authorizer.load(readSample('stock.json'));
  return authorizer;
}

/** Shows a button for each operation, and returns a function that lists the enabled ones. */
function showButtons(authorizer) {
  const page = {};
  const root = document.body.appendChild(document.createElement('div'));
  for (const name of OPERATIONS) {
    page[name] = new RelayCommand(page, () => {}, { canExecute: () => authorizer.can(name) });
    root.innerHTML += `<button data-bind="command: ${name}">${name}</button>`;
  }
  mount(root, page);
  return () => [...root.children].filter((b) => !b.disabled).map((b) => b.textContent);
}

afterEach(() => {
  unbind(document.body);
  document.body.replaceChildren();
});

test.each([
  ['a user in the United Kingdom', userIn('United Kingdom'), STOCK],
  ['a user in the United States', userIn('United States'), ['ListProducts']],
  ['a user elsewhere', userIn('France'), []],
  ['a user with no country', userIn(undefined), []],
  ['nobody', Principal.anonymous, []],
])('the stock policy lets %s do just what it says', (_, principal, allowed) => {
  const authorizer = stockAuthorizer();
  authorizer.principal = principal;
  expect(OPERATIONS.filter((name) => authorizer.can(name))).toEqual(allowed);
});

test('bound buttons follow the user and the file with no other call', () => {
  const authorizer = stockAuthorizer();
  const enabled = showButtons(authorizer);
  expect(enabled()).toEqual([]);

  authorizer.principal = userIn('United Kingdom');
  expect(enabled()).toEqual(STOCK);
  authorizer.principal = userIn('United States');
  expect(enabled()).toEqual(['ListProducts']);

  authorizer.load(readSample('stock.json').replace('["United Kingdom"]', '["United States"]'));
  expect(enabled()).toEqual(['ListProducts', 'GetProduct']);
  expect(() => authorizer.load('{ "policies": { "DeleteProduct": true, "X": {} } }')).toThrow();
  expect(enabled()).toEqual(['ListProducts', 'GetProduct']);
});

test('bound buttons disable when the token expires', () => {
  vi.useFakeTimers({ now: 0 });
  const authorizer = stockAuthorizer();
  authorizer.principal = userIn('United Kingdom', { exp: 3600 });
  const enabled = showButtons(authorizer);
  expect(enabled()).toEqual(STOCK);
  vi.advanceTimersByTime(3_600_000);
  expect(enabled()).toEqual([]);
});
