import { transferableAbortController } from 'node:util';
import { JSDOM } from 'jsdom';
import { expect, it, vi } from 'vitest';
import { listen, WeakEvent } from 'weakbind';

const page = new JSDOM().window;
const NodeEventTarget = Object.getPrototypeOf(transferableAbortController().signal.constructor);

/** Node's own `Event`, which jsdom's hides. */
const NodeEvent = (() => {
  const controller = transferableAbortController();
  let type;
  controller.signal.addEventListener('abort', (event) => (type = event.constructor));
  controller.abort();
  return type;
})();

it.each([
  ["Node's signal and a jsdom element", transferableAbortController, 'element'],
  ["jsdom's signal and Node's EventTarget", () => new page.AbortController(), 'target'],
])('works with %s', (_, createController, kind) => {
  const controller = createController();
  const source = kind === 'element' ? page.document.body : new NodeEventTarget();
  const fire = () => source.dispatchEvent(new (kind === 'element' ? page.Event : NodeEvent)('x'));
  const handler = vi.fn();
  const subscription = listen({}, source, 'x', handler, { signal: controller.signal });
  fire();
  controller.abort();
  fire();

  expect(handler).toHaveBeenCalledOnce();
  expect(subscription.closed).toBe(true);
});

it('never touches the source when the signal has already aborted', () => {
  const onFirst = vi.fn();
  const event = new WeakEvent({ onFirst });
  const subscription = event.on({}, () => {}, { signal: AbortSignal.abort() });
  expect([subscription.closed, event.size]).toEqual([true, 0]);
  expect(onFirst).not.toHaveBeenCalled();
});

it('puts one listener on a shared signal, and only while a subscription needs it', () => {
  const controller = new AbortController();
  const { signal } = controller;
  const add = vi.spyOn(signal, 'addEventListener');
  const remove = vi.spyOn(signal, 'removeEventListener');
  const event = new WeakEvent();
  const owner = {};
  const subscribe = () => Array.from({ length: 50 }, () => event.on(owner, () => {}, { signal }));

  subscribe().forEach((subscription) => subscription.dispose());
  expect([add.mock.calls.length, remove.mock.calls.length]).toEqual([1, 1]);
  subscribe();
  controller.abort();
  expect([add.mock.calls.length, remove.mock.calls.length, event.size]).toEqual([2, 2, 0]);
});
