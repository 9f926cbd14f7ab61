import { setTimeout as sleep } from 'node:timers/promises';
import * as rx from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { diagnostics, release } from 'weakbind';
import { weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';
import { takeReported } from '../support/reported.js';

function record(source) {
  const seen = [];
  source.subscribe({
    next: (value) => seen.push(value),
    error: (error) => seen.push({ error }),
    complete: () => seen.push('complete'),
  });
  return seen;
}

/** A real interval that counts its subscribers. */
function clock(period) {
  const state = { subscribers: 0 };
  const ticks = rx
    .interval(period)
    .pipe(rx.tap({ subscribe: () => state.subscribers++, finalize: () => state.subscribers-- }));
  return Object.assign(state, { ticks });
}

describe('a pipeline that captures its owner', () => {
  // The debounce waits on a scheduler that the test drains: a pending timer would hold the owner.
  class Search {
    results = [];
    scheduler = new rx.VirtualTimeScheduler();
    constructor(ticks, tie = weakly) {
      const search = rx.pipe(
        rx.debounceTime(300, this.scheduler),
        rx.switchMap((tick) => this.find(tick)),
      );
      ticks.pipe(tie(this, search)).subscribe((result) => this.results.push(result));
    }
    async find(tick) {
      return `found ${tick}`;
    }
    async nextResult() {
      const { length } = this.results;
      await vi.waitFor(() => {
        this.scheduler.flush();
        expect(this.results.length).toBeGreaterThan(length);
      });
    }
  }

  it('works across collections, and leaves a real interval once the owner is gone', async () => {
    const [weak, strong] = [clock(5), clock(5)];
    const stop = new rx.Subject();
    const strongly = (_, operator) => operator;
    const held = [new Search(weak.ticks)];
    const ref = new WeakRef(held[0]);
    const control = new WeakRef(new Search(strong.ticks.pipe(rx.takeUntil(stop)), strongly));
    for (let round = 0; round < 3; round++) {
      await collectGarbage();
      await held[0].nextResult();
    }
    expect(weak.subscribers).toBe(1);

    held.pop();
    await collectGarbage();
    expect([ref.deref(), weak.subscribers]).toEqual([undefined, 0]);
    expect([control.deref(), strong.subscribers]).toEqual([expect.any(Search), 1]);
    stop.next(0);
  });

  it('is freed with real timers throughout, once the debounce has none pending', async () => {
    const source = clock(5);
    const paused = new rx.BehaviorSubject(false);
    const ticks = source.ticks.pipe(rx.filter(() => !paused.value));
    const results = new rx.Subject();
    class Ticker {
      name = 'ticker';
      constructor() {
        const search = rx.pipe(
          rx.debounceTime(1),
          rx.switchMap(async () => this.name),
        );
        ticks.pipe(weakly(this, search)).subscribe((name) => results.next(this.name && name));
      }
    }
    const held = [new Ticker()];
    const ref = new WeakRef(held[0]);
    for (let round = 0; round < 2; round++) {
      await collectGarbage();
      expect(await rx.firstValueFrom(results)).toBe('ticker');
    }
    paused.next(true);
    await sleep(20);
    await collectGarbage();
    expect(source.subscribers).toBe(1);

    held.pop();
    await collectGarbage();
    expect([ref.deref(), source.subscribers]).toEqual([undefined, 0]);
  });

  it('is held by a long-lived inner source, unless that has a weakly of its own', async () => {
    const follow = (inner, tie) => {
      const owner = {};
      const toInner = rx.switchMap(() => inner.pipe(tie(owner)));
      rx.of(1)
        .pipe(weakly(owner, toInner))
        .subscribe(() => owner);
      return new WeakRef(owner);
    };
    const [first, second] = [new rx.Subject(), new rx.Subject()];
    const [dropped, control] = [follow(first, weakly), follow(second, () => rx.identity)];
    await collectGarbage();
    expect([dropped.deref(), first.observed]).toEqual([undefined, false]);
    expect(second.observed).toBe(true);
    release(control.deref());
    expect(second.observed).toBe(false);
  });

  it('is held by an operator outside weakly, and not by one inside', async () => {
    const source = new rx.Subject();
    const subscribe = (build) => {
      const owner = {};
      const capture = rx.map(() => owner);
      source.pipe(build(owner, capture)).subscribe();
      return new WeakRef(owner);
    };
    const inside = subscribe(weakly);
    const outside = subscribe((owner, capture) => rx.pipe(capture, weakly(owner)));
    await collectGarbage();
    expect([inside.deref(), outside.deref(), source.observed]).toEqual([undefined, {}, true]);
  });

  it('is not held by the observable itself, which completes once the owner is gone', async () => {
    const source = rx.of(1);
    const pipeFor = (owner) => ({
      ref: new WeakRef(owner),
      piped: source.pipe(
        weakly(
          owner,
          rx.map(() => owner.name),
        ),
      ),
    });
    const living = { name: 'living' };
    const [control, dropped] = [pipeFor(living), pipeFor({ name: 'dropped' })];
    await collectGarbage();
    expect([dropped.ref.deref(), record(dropped.piped)]).toEqual([undefined, ['complete']]);
    expect(record(control.piped)).toEqual([living.name, 'complete']);
  });
});

describe('release', () => {
  it('unsubscribes the whole chain, flushes nothing, and completes the subscriber', () => {
    vi.useFakeTimers();
    const [owner, source] = [{}, new rx.Subject()];
    const seen = record(source.pipe(weakly(owner, rx.debounceTime(300))));
    source.next(1);
    release(owner);
    expect([seen, source.observed, vi.getTimerCount()]).toEqual([['complete'], false, 0]);
  });

  it('sets off nothing in the pipeline around an inner weakly', () => {
    const owner = {};
    const project = vi.fn(() => rx.NEVER.pipe(weakly(owner), rx.toArray()));
    const seen = record(rx.of(1, 2, 3).pipe(weakly(owner, rx.concatMap(project))));
    release(owner);
    expect(seen).toEqual(['complete']);
    expect(project).toHaveBeenCalledOnce();
  });

  it('reaches a source that holds no subscriber, and an operator that outlives its source', async () => {
    const owner = {};
    const teardown = vi.fn();
    const silent = new rx.Observable(() => teardown);
    const seen = [
      record(silent.pipe(weakly(owner))),
      record(rx.of(1).pipe(weakly(owner, rx.delay(60_000)))),
    ];
    await collectGarbage();
    expect(teardown).not.toHaveBeenCalled();
    release(owner);
    expect([seen, silent]).toEqual([[['complete'], ['complete']], expect.any(rx.Observable)]);
    expect(teardown).toHaveBeenCalledOnce();
  });

  it('reports a teardown that throws, and still completes every subscriber', () => {
    const owner = {};
    const faulty = new rx.Observable(() => () => {
      throw new Error('teardown');
    });
    const seen = [faulty, rx.NEVER].map((source) => record(source.pipe(weakly(owner))));
    release(owner);
    expect(seen).toEqual([['complete'], ['complete']]);
    expect(takeReported()).toEqual([expect.any(rx.UnsubscriptionError)]);
  });
});

describe('as an operator', () => {
  const owner = {};

  it.each([
    ['completes', rx.of(1, 2), [1, 2, 'complete']],
    ['fails', rx.throwError(() => 'bad'), [{ error: 'bad' }]],
  ])('passes on a source that %s, and leaves no record', (_, source, expected) => {
    const before = diagnostics();
    expect(record(source.pipe(weakly(owner)))).toEqual(expected);
    expect(diagnostics()).toEqual(before);
  });

  it("ends one subscription by RxJS's handle, without completing it or ending another", () => {
    const source = new rx.Subject();
    const piped = source.pipe(weakly(owner));
    const seen = record(piped);
    const before = diagnostics();
    const complete = vi.fn();
    piped.subscribe({ complete }).unsubscribe();
    source.next(1);
    expect([seen, source.observers.length, diagnostics()]).toEqual([[1], 1, before]);
    expect(complete).not.toHaveBeenCalled();
  });

  it('stops a source that emits at once, when the operator or the subscriber has had enough', () => {
    const pulled = vi.fn();
    const source = rx.range(0, 1000).pipe(rx.tap(pulled));
    expect(record(source.pipe(weakly(owner, rx.take(2))))).toEqual([0, 1, 'complete']);
    expect(record(source.pipe(weakly(owner), rx.take(2)))).toEqual([0, 1, 'complete']);
    expect(pulled).toHaveBeenCalledTimes(4);
  });

  it('lets the operator subscribe again, and flush when the source completes', () => {
    let attempts = 0;
    const flaky = rx.defer(() => (++attempts < 3 ? rx.throwError(() => 'bad') : rx.of(1, 2)));
    const seen = record(flaky.pipe(weakly(owner, rx.pipe(rx.retry(), rx.toArray()))));
    expect(seen).toEqual([[1, 2], 'complete']);
  });

  it('lets one pipeline fail without stopping another', () => {
    const source = new rx.Subject();
    const failing = record(
      source.pipe(
        weakly(
          owner,
          rx.map((value) => value.missing.name),
        ),
      ),
    );
    const other = record(source.pipe(weakly(owner)));
    source.next(1);
    source.next(2);
    expect([failing, other]).toEqual([[{ error: expect.any(TypeError) }], [1, 2]]);
  });

  it('refuses a missing owner, and an operator that is not a function', () => {
    expect(() => weakly(undefined)).toThrow(/owner first/);
    expect(() => weakly(owner, rx.NEVER)).toThrow(/operator must be a function/);
  });
});
