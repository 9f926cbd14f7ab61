// One random script drives the library and a plain list. Their logs must be the same.
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diagnostics, listen, release, WeakEvent } from 'weakbind';
import { runs } from '../support/runs.js';

const index = (count) => fc.nat(count - 1);
const { step } = fc.letrec((tie) => ({
  step: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    { weight: 4, arbitrary: fc.record({ do: fc.constant('emit'), source: index(2) }) },
    { weight: 2, arbitrary: fc.record({ do: fc.constant('dispose'), which: fc.nat(50) }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant('release'), owner: index(3) }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant('abort'), signal: index(4) }) },
    {
      weight: 6,
      arbitrary: fc.record({
        do: fc.constant('subscribe'),
        source: index(2),
        owner: index(3),
        once: fc.boolean(),
        signal: fc.option(index(4), { nil: undefined, freq: 2 }),
        inside: fc.array(tie('step'), { maxLength: 3 }),
      }),
    },
  ),
}));

/** Plays a script. A handler plays its own steps, down to three emits deep. */
function play(script, world) {
  const log = [];
  const handles = [];
  let depth = 0;
  const run = (step) => {
    if (step.do === 'subscribe' && handles.length < 30) {
      const id = handles.length;
      const handler = (value) => {
        log.push(`${id} got ${value}`);
        depth++;
        if (depth < 3) step.inside.forEach(run);
        depth--;
      };
      handles.push(world.subscribe(step, handler));
    }
    if (step.do === 'emit') world.emit(step.source, log.length);
    if (step.do === 'dispose') handles[step.which % handles.length]?.dispose();
    if (step.do === 'release') world.release(step.owner);
    if (step.do === 'abort') world.abort(step.signal);
    log.push(`${handles.map((handle) => +handle.closed).join('')} ${world.counts()}`);
  };
  script.forEach(run);
  [0, 1, 2].forEach((owner) => run({ do: 'release', owner }));
  return log;
}

function plainList() {
  const all = [];
  const aborted = new Set();
  const open = () => all.filter((entry) => !entry.closed);
  const close = (key, value) => all.forEach((entry) => entry[key] === value && entry.dispose());
  return {
    subscribe(step, handler) {
      const closed = aborted.has(step.signal);
      const entry = { ...step, handler, closed, dispose: () => (entry.closed = true) };
      all.push(entry);
      return entry;
    },
    emit(source, value) {
      for (const entry of open().filter((entry) => entry.source === source)) {
        if (entry.closed) continue;
        if (entry.once) entry.dispose();
        entry.handler(value);
      }
    },
    release: (owner) => close('owner', owner),
    abort: (signal) => (aborted.add(signal), close('signal', signal)),
    counts: () => [
      new Set(open().map((entry) => entry.owner)).size,
      open().length,
      ...[0, 1].map((source) => open().some((entry) => entry.source === source)),
    ],
  };
}

function library(createSource) {
  const before = diagnostics();
  const sources = [createSource(), createSource()];
  const owners = [{}, {}, {}];
  const controllers = Array.from({ length: 4 }, () => new AbortController());
  return {
    subscribe: ({ source, owner, once, signal }, handler) =>
      sources[source].on(owners[owner], handler, { once, signal: controllers[signal]?.signal }),
    emit: (source, value) => sources[source].emit(value),
    release: (owner) => release(owners[owner]),
    abort: (signal) => controllers[signal].abort(),
    counts: () => [
      diagnostics().owners - before.owners,
      diagnostics().subscriptions - before.subscriptions,
      ...sources.map((source) => source.attached()),
    ],
  };
}

function weakEvent() {
  let starts = 0;
  const event = new WeakEvent({ onFirst: () => starts++, onLast: () => starts-- });
  return Object.assign(event, { attached: () => [false, true][starts] });
}

function emitter() {
  const source = new EventEmitter();
  return {
    on: (owner, handler, options) => listen(owner, source, 'x', handler, options),
    emit: (value) => source.emit('x', value),
    attached: () => [false, true][source.listenerCount('x')],
  };
}

it.each([
  ['WeakEvent', weakEvent],
  ['listen', emitter],
])('%s agrees with a plain list, also when handlers subscribe, emit and release', (_, source) => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (script) => {
      expect(play(script, library(source))).toEqual(play(script, plainList()));
    }),
    { seed: 20_240_611, numRuns: runs(500) },
  );
});
