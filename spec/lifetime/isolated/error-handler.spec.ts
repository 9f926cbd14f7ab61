import { expect, it, vi } from 'vitest';
import { setErrorHandler, WeakbindError, WeakEvent } from 'weakbind';
import { takeReported } from '../../support/reported.js';
import { expectRefusal, throwing } from '../fixtures.js';

function fail(error, Event = WeakEvent) {
  const event = new Event();
  event.on(event, throwing(error));
  event.emit();
}

it('restores the previous handler at dispose, in whatever order they are disposed', () => {
  const seen = [];
  const [a, b, c] = ['a', 'b', 'c'].map((name) =>
    setErrorHandler((error) => seen.push(name + error)),
  );
  fail(1);
  b.dispose();
  fail(2);
  c.dispose();
  c.dispose();
  fail(3);
  expect([a.closed, b.closed]).toEqual([false, true]);
  a.dispose();
  fail(4);

  expect(seen).toEqual(['c1', 'c2', 'a3']);
  expect(takeReported()).toEqual([4]);
});

it('defaults to reportError, and to console.error where there is none', async () => {
  vi.resetModules();
  const fresh = await import('weakbind/events');
  const logged = [];
  vi.spyOn(console, 'error').mockImplementation((error) => logged.push(['console', error]));
  vi.stubGlobal('reportError', (error) => logged.push(['reportError', error]));
  fail(1, fresh.WeakEvent);
  vi.stubGlobal('reportError', undefined);
  fail(2, fresh.WeakEvent);

  expect(logged).toEqual([
    ['reportError', 1],
    ['console', 2],
  ]);
});

it('loses neither error when the handler throws', () => {
  const host = [];
  vi.stubGlobal('reportError', (error) => host.push(error));
  const installation = setErrorHandler(throwing('second'));
  fail('first');
  installation.dispose();
  expect(host).toEqual(['first', 'second']);
});

it('does not call the handler again for an error that the handler sets off', () => {
  const host = [];
  vi.stubGlobal('reportError', (error) => host.push(error));
  const handler = vi.fn(() => fail('from the toast'));
  const installation = setErrorHandler(handler);
  fail('first');
  fail('second');
  installation.dispose();

  expect(handler.mock.calls).toEqual([['first'], ['second']]);
  expect(host).toEqual(['from the toast', 'from the toast']);
});

it('refuses a handler that is not a function', () => {
  expectRefusal(() => setErrorHandler(console), 'invalid-handler', 'handler');
});

it('raises errors with a name, a code and a cause', () => {
  const error = new WeakbindError('invalid-argument', 'Wrong.', { cause: 7 });
  expect(error).toBeInstanceOf(Error);
  expect([String(error), error.code, error.cause]).toEqual([
    'WeakbindError: Wrong.',
    'invalid-argument',
    7,
  ]);
});
