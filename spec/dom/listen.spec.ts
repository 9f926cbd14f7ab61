import { EventEmitter } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import { listen, release } from 'weakbind';
import { alive, dropped, droppedOwner, expectRefusal, throwing } from '../lifetime/fixtures.js';
import { takeReported } from '../support/reported.js';

const f = () => {};

function spiedElement() {
  const element = document.createElement('button');
  const [added, removed] = ['addEventListener', 'removeEventListener'].map(
    (name) => vi.spyOn(element, name).mock.calls,
  );
  return { element, added, removed };
}

describe('on an EventTarget', () => {
  it('passes the event, with `this` set to the owner', () => {
    const owner = {};
    const handler = vi.fn();
    const event = new Event('offline');
    listen(owner, window, 'offline', handler, { once: true });
    window.dispatchEvent(event);
    window.dispatchEvent(event);
    expect(handler.mock.calls).toEqual([[event]]);
    expect(handler.mock.contexts[0]).toBe(owner);
  });

  it('shares one real listener, which comes off with the last owner and back with the next', () => {
    const { element, added, removed } = spiedElement();
    const [a, b] = [{}, {}];
    const handler = vi.fn();
    listen(a, element, 'click', handler);
    listen(b, element, 'click', handler, { once: false, capture: false });
    release(a);
    expect([added.length, removed.length]).toEqual([1, 0]);
    release(b);
    expect(removed).toEqual(added);

    listen(a, element, 'click', handler);
    element.click();
    expect(handler).toHaveBeenCalledOnce();
  });

  it('has one real listener for each type and option set', () => {
    const { element, added } = spiedElement();
    for (const owner of [{}, {}]) {
      listen(owner, element, 'focus', f);
      for (const options of [{}, { capture: true }, { passive: true }, { passive: false }]) {
        listen(owner, element, 'wheel', f, options);
      }
    }
    expect(added.map(([type, , options]) => [type, options.capture, options.passive])).toEqual([
      ['focus', false, undefined],
      ['wheel', false, undefined],
      ['wheel', true, undefined],
      ['wheel', false, true],
      ['wheel', false, false],
    ]);
  });

  it('honours capture and passive', () => {
    const parent = document.createElement('div');
    const child = parent.appendChild(document.createElement('p'));
    const log = [];
    listen(log, parent, 'x', () => log.push('bubble'));
    listen(log, parent, 'x', () => log.push('capture'), { capture: true });
    listen(log, child, 'x', (event) => event.preventDefault(), { passive: true });

    expect(child.dispatchEvent(new Event('x', { bubbles: true, cancelable: true }))).toBe(true);
    expect(log).toEqual(['capture', 'bubble']);
  });

  it('stops later native listeners at stopImmediatePropagation, but not other owners', () => {
    const element = document.createElement('button');
    const log = [];
    listen(element, element, 'click', (event) => event.stopImmediatePropagation());
    element.addEventListener('click', () => log.push('native'));
    listen(log, element, 'click', () => log.push('owner'));
    element.click();
    expect(log).toEqual(['owner']);
  });

  it('prefers addEventListener where a source also has on and off', () => {
    const source = Object.assign(new EventTarget(), { on: vi.fn(), off: vi.fn() });
    const handler = vi.fn();
    listen(source, source, 'x', handler);
    source.dispatchEvent(new Event('x'));
    expect([handler.mock.calls.length, source.on.mock.calls.length]).toEqual([1, 0]);
  });

  it.each([{ capture: true }, { passive: true }])(
    'takes the real listener off when the owner is collected, with %o',
    async (options) => {
      const target = new EventTarget();
      const removed = [];
      target.removeEventListener = (type, _, { capture }) => removed.push([type, capture]);
      listen(target, target, 'kept', f, options);
      const ref = droppedOwner((owner) => listen(owner, target, 'gone', () => owner, options));

      expect(await alive(ref)).toEqual([false]);
      expect(removed).toEqual([['gone', !!options.capture]]);
      release(target);
    },
  );

  it('frees an element that a living owner listens to', async () => {
    const owner = {};
    const handles = [];
    const create = () => {
      const element = document.createElement('p');
      handles.push(listen(owner, element, 'click', () => (owner.clicked = element)));
      return element;
    };
    const kept = create();
    expect(await alive(dropped(create))).toEqual([false]);
    expect(handles.map((handle) => handle.closed)).toEqual([false, true]);
    kept.click();
    expect(owner.clicked).toBe(kept);
    release(owner);
  });
});

describe('on an emitter', () => {
  it.each(['data', Symbol('data')])('passes on all arguments of %s', (type) => {
    const emitter = new EventEmitter();
    const [always, once] = [vi.fn(), vi.fn()];
    listen(emitter, emitter, type, always);
    listen(emitter, emitter, type, once, { once: true });
    expect(emitter.listenerCount(type)).toBe(1);
    emitter.emit(type, 1, 2, 3);
    emitter.emit(type);

    expect(always.mock.calls).toEqual([[1, 2, 3], []]);
    expect(once.mock.calls).toEqual([[1, 2, 3]]);
  });

  it('keeps a failing handler from the emitter and from the other owners', () => {
    const emitter = new EventEmitter();
    const after = vi.fn();
    listen(emitter, emitter, 'x', throwing('failed'));
    listen(after, emitter, 'x', after);
    emitter.emit('x');
    expect(after).toHaveBeenCalledOnce();
    expect(takeReported()).toEqual(['failed']);
  });

  it('leaves no listener when `on` replays a value to a `once` handler', () => {
    const listeners = new Set();
    const sticky = {
      on: (_, listener) => (listener('last'), listeners.add(listener)),
      off: (_, listener) => listeners.delete(listener),
    };
    const handler = vi.fn();
    listen({}, sticky, 'x', handler, { once: true });
    expect([handler.mock.calls, listeners.size]).toEqual([[['last']], 0]);
  });

  it('gives the caller an error that `on` throws, and can listen afterwards', () => {
    const emitter = new EventEmitter();
    vi.spyOn(emitter, 'on').mockImplementationOnce(throwing(new Error('closed')));
    const handler = vi.fn();
    expect(() => listen(emitter, emitter, 'x', handler)).toThrow('closed');
    listen(emitter, emitter, 'x', handler);
    emitter.emit('x');
    expect(handler).toHaveBeenCalledOnce();
  });
});

it.each([
  ['owner', 'invalid-owner', (element) => listen(null, element, 'click', f)],
  ['source', 'invalid-source', () => listen({}, null, 'click', f)],
  ['source', 'invalid-source', () => listen({}, { on: f }, 'click', f)],
  ['source', 'invalid-source', (element) => listen(element, 'click', f)],
  ['type', 'invalid-argument', (element) => listen({}, element, f)],
  ['type', 'invalid-argument', (element) => listen({}, element, Symbol(), f)],
  ['handler', 'invalid-handler', (element) => listen({}, element, 'click')],
  ['options', 'invalid-option', (element) => listen({}, element, 'click', f, true)],
  ['options.capture', 'invalid-option', (e) => listen({}, e, 'click', f, { capture: 1 })],
  ['options.passive', 'invalid-option', (e) => listen({}, e, 'click', f, { passive: 'yes' })],
  ['options.signal', 'invalid-option', (e) => listen({}, e, 'click', f, { signal: {} })],
])('refuses a bad %s and adds no listener (%#)', (argument, code, call) => {
  const { element, added } = spiedElement();
  expectRefusal(() => call(element), code, argument);
  expect(added).toEqual([]);
});
