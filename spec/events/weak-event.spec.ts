import { describe, expect, it, vi } from 'vitest';
import { release, WeakEvent } from 'weakbind';
import { alive, droppedOwner, expectRefusal, flush, throwing } from '../lifetime/fixtures.js';
import { takeReported } from '../support/reported.js';

/** An event with a handler for each key, which logs the key and then runs the value. */
function eventWith(handlers) {
  const event = new WeakEvent();
  const owner = {};
  const log = [];
  const subscriptions = {};
  const add = (name, run, options?) => {
    const handler = (value) => (log.push(name + (value ?? '')), run?.(value));
    subscriptions[name] = event.on(owner, handler, options);
  };
  for (const [name, run] of Object.entries(handlers)) add(name, run);
  const emit = (value?) => (event.emit(value), log.splice(0).join(' '));
  return { event, owner, subscriptions, add, emit };
}

describe('emit', () => {
  it('calls handlers in subscription order across owners, twice for two subscriptions', () => {
    const event = new WeakEvent();
    const [a, b] = [{ name: 'a' }, { name: 'b' }];
    const log = [];
    function handler(value) {
      log.push(this.name + value);
    }
    for (const owner of [a, b, a]) event.on(owner, handler);
    event.emit(1);
    expect([log, event.size]).toEqual([['a1', 'b1', 'a1'], 3]);
  });

  it('skips a handler that an earlier one removes', () => {
    const test = eventWith({ A: () => test.subscriptions.B.dispose(), B: null, C: null });
    expect(test.emit()).toBe('A C');
  });

  it('misses nobody when a handler removes itself', () => {
    const test = eventWith({ A: () => test.subscriptions.A.dispose(), B: null, C: null });
    expect([test.emit(), test.emit()]).toEqual(['A B C', 'B C']);
  });

  it('stops calling an owner that is released during the emit', () => {
    const test = eventWith({ A: () => release(test.owner), B: null });
    expect(test.emit()).toBe('A');
  });

  it('makes a handler added during an emit wait for the next', () => {
    const test = eventWith({ A: (value) => value === 1 && test.add('B', null) });
    expect([test.emit(1), test.emit(2)]).toEqual(['A1', 'A2 B2']);
  });

  it('runs a nested emit depth first', () => {
    const test = eventWith({ A: (value) => value === 1 && test.event.emit(2), B: null });
    expect(test.emit(1)).toBe('A1 A2 B2 B1');
  });

  it('calls a `once` handler once, even when it emits', () => {
    const test = eventWith({});
    test.add('A', () => test.event.emit(2), { once: true });
    expect([test.emit(1), test.event.size]).toEqual(['A1', 0]);
  });

  it('reports a handler that throws or rejects, and goes on', async () => {
    const test = eventWith({ A: () => Promise.reject('a'), B: throwing('b'), C: null });
    expect(test.emit()).toBe('A B C');
    await flush();
    expect(takeReported()).toEqual(['b', 'a']);
  });
});

describe('a cycle', () => {
  const countdown = () => {
    const test = eventWith({ '': (left) => left > 1 && test.event.emit(left - 1) });
    return test;
  };

  it('is not 100 nested emits, but is 101', () => {
    expect(countdown().emit(100).split(' ')).toHaveLength(100);
    expect(takeReported()).toEqual([]);
    expect(countdown().emit(101).split(' ')).toHaveLength(100);
    expect(takeReported()).toMatchObject([{ code: 'emit-cycle' }]);
  });

  it('unwinds at once with one error, however it branches, and leaves the events usable', () => {
    const [ping, pong] = [new WeakEvent(), new WeakEvent()];
    const owner = {};
    let calls = 0;
    for (let i = 0; i < 3; i++) {
      ping.on(owner, () => (calls++, pong.emit(), pong.emit()));
      pong.on(owner, () => (calls++, ping.emit(), ping.emit()));
    }
    ping.emit();
    expect(calls).toBe(100);
    expect(takeReported()).toMatchObject([{ code: 'emit-cycle' }]);
    expect(countdown().emit(100).split(' ')).toHaveLength(100);
  });

  it('rejects the emitAsync that began it', async () => {
    const { event } = countdown();
    await expect(event.emitAsync(200)).rejects.toMatchObject({ errors: [{ code: 'emit-cycle' }] });
  });
});

describe('emitAsync', () => {
  it('starts every handler at once and waits for all, even after a failure', async () => {
    let finish;
    const last = vi.fn(() => new Promise((resolve) => (finish = resolve)));
    const { event } = eventWith({ A: () => Promise.reject('a'), B: throwing('b'), C: last });
    const rejected = vi.fn();
    event.emitAsync().catch(rejected);
    expect(last).toHaveBeenCalledOnce();
    await flush();
    expect(rejected).not.toHaveBeenCalled();

    finish();
    await flush();
    const [[error]] = rejected.mock.calls;
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors).toEqual(['a', 'b']);
  });

  it('resolves with nothing, with or without handlers', async () => {
    expect(await eventWith({}).event.emitAsync()).toBeUndefined();
    expect(await eventWith({ A: async () => 1 }).event.emitAsync()).toBeUndefined();
  });
});

describe('off', () => {
  it("ends each of that owner's subscriptions of a handler, or all of them", () => {
    const event = new WeakEvent();
    const [a, b] = [{}, {}];
    const [f, g] = [() => {}, () => {}];
    const all = [event.on(a, f), event.on(a, g), event.on(a, f, { once: true }), event.on(b, f)];
    const closed = () => all.map((subscription) => subscription.closed);
    event.off({});
    event.off(a, f);
    expect(closed()).toEqual([true, false, true, false]);
    event.off(a);
    expect(closed()).toEqual([true, true, true, false]);
  });

  it('leaves nothing after 1,000 rounds with one function', () => {
    const event = new WeakEvent();
    const owner = {};
    const handler = vi.fn();
    for (let i = 0; i < 1000; i++) {
      event.on(owner, handler);
      event.off(owner, handler);
    }
    event.emit();
    expect([event.size, handler.mock.calls.length]).toEqual([0, 0]);
  });
});

describe('hooks', () => {
  const logging = (log) => ({ onFirst: () => log.push('first'), onLast: () => log.push('last') });

  it('run at the first subscription and after the last, each time', () => {
    const log = [];
    const event = new WeakEvent(logging(log));
    const [a, b] = [event.on(log, () => {}), event.on(log, () => {})];
    a.dispose();
    expect(log).toEqual(['first']);
    b.dispose();
    event.on(log, () => {});
    expect(log).toEqual(['first', 'last', 'first']);
  });

  it('run onLast when the last owner is collected', async () => {
    const log = [];
    const event = new WeakEvent(logging(log));
    const kept = event.on(log, () => {});
    await alive(droppedOwner((owner) => event.on(owner, () => {})));
    expect(log).toEqual(['first']);

    const ref = droppedOwner((owner) => event.on(owner, () => {}));
    kept.dispose();
    expect(await alive(ref)).toEqual([false]);
    expect([log, event.size]).toEqual([['first', 'last'], 0]);
  });

  it('finish onFirst before onLast, when onFirst emits to a `once` handler', () => {
    const log = [];
    const event = new WeakEvent({
      onFirst: () => (event.emit(), log.push('started')),
      onLast: () => log.push('stopped'),
    });
    event.on(log, () => log.push('called'), { once: true });
    expect(log).toEqual(['called', 'started', 'stopped']);
  });

  it('undo the subscription when onFirst throws, and try again for the next', () => {
    const onFirst = vi.fn().mockImplementationOnce(throwing(new Error('offline')));
    const onLast = vi.fn();
    const event = new WeakEvent({ onFirst, onLast });
    expect(() => event.on({}, () => {})).toThrow('offline');
    expect([event.size, onLast.mock.calls.length]).toEqual([0, 0]);
    event.on(event, () => {});
    expect([event.size, onFirst.mock.calls.length]).toEqual([1, 2]);
  });

  it('report an onLast that throws or rejects', async () => {
    for (const onLast of [throwing('a'), () => Promise.reject('b')]) {
      new WeakEvent({ onLast }).on({}, () => {}).dispose();
    }
    await flush();
    expect(takeReported()).toEqual(['a', 'b']);
  });
});

describe('bad input', () => {
  const f = () => {};
  it.each([
    ['owner', 'invalid-owner', (event) => event.on(undefined, f)],
    ['handler', 'invalid-handler', (event) => event.on(f)],
    ['handler', 'invalid-handler', (event) => event.on({}, { handleEvent: f })],
    ['options', 'invalid-option', (event) => event.on({}, f, true)],
    ['options', 'invalid-option', (event) => event.on({}, f, null)],
    ['options.once', 'invalid-option', (event) => event.on({}, f, { once: 1 })],
    ['options.signal', 'invalid-option', (e) => e.on({}, f, { signal: new AbortController() })],
    ['options.signal', 'invalid-option', (event) => event.on({}, f, { signal: new EventTarget() })],
    ['owner', 'invalid-owner', (event) => event.off('panel')],
    ['handler', 'invalid-handler', (event) => event.off({}, null)],
    ['hooks', 'invalid-option', () => new WeakEvent(f)],
    ['hooks.onFirst', 'invalid-option', () => new WeakEvent({ onFirst: 1 })],
    ['hooks.onLast', 'invalid-option', () => new WeakEvent({ onLast: 1 })],
  ])('names %s and starts nothing (%#)', (argument, code, call) => {
    const onFirst = vi.fn();
    expectRefusal(() => call(new WeakEvent({ onFirst })), code, argument);
    expect(onFirst).not.toHaveBeenCalled();
  });
});
