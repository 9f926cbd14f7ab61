import { flow, makeAutoObservable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, makeViewModel, RelayCommand, release } from 'weakbind';
import { alive, dropped, flush } from '../lifetime/fixtures.js';
import { takeReported, takeWarnings } from '../support/reported.js';

describe.each([makeViewModel, makeAutoObservable, () => {}])('a flow under %o', (declare) => {
  function searchOf(options?) {
    const answers = {};
    const log = [];
    class Search {
      found = '';
      direct = new AsyncCommand(this, this.find, options);
      constructor() {
        declare(this);
      }
      *find(query) {
        try {
          this.found = yield new Promise(
            (resolve, reject) => (answers[query] = { resolve, reject }),
          );
          return this.found.length;
        } finally {
          log.push(`finally ${query}`);
        }
      }
    }
    const search = new Search();
    const find = search.find.isMobXFlow ? search.find : flow(search.find);
    const wrapped = new AsyncCommand(search, (query) => find.call(search, query), options);
    return { search, answers, log, commands: { direct: search.direct, wrapped } };
  }

  describe.each(['direct', 'wrapped'])('as a %s body', (name) => {
    it('runs in actions, on its owner, and gives its result or its failure', async () => {
      const { search, answers, commands } = searchOf();
      const outcome = commands[name].execute('a');
      answers.a.resolve('apple');
      expect([await outcome, search.found]).toEqual([{ status: 'completed', value: 5 }, 'apple']);
      const failure = commands[name].execute('b');
      answers.b.reject('offline');
      expect([(await failure).status, takeReported()]).toEqual(['failed', ['offline']]);
    });

    it('never overwrites the run that restarted it', async () => {
      const { search, answers, commands, log } = searchOf({ concurrency: 'restart' });
      const outcomes = ['a', 'ab'].map(commands[name].execute);
      answers.ab.resolve('quick');
      await flush();
      answers.a.resolve('slow');
      await flush();
      expect([search.found, log]).toEqual(['quick', ['finally a', 'finally ab']]);
      expect(await Promise.all(outcomes)).toMatchObject([
        { status: 'cancelled' },
        { status: 'completed' },
      ]);
    });

    it.each([
      ['cancel', 'cancelled', (command) => command.cancel()],
      ['release', 'cancelled', (_, search) => release(search)],
      ['its timeout', 'failed', () => vi.runAllTimers()],
    ])('ends at %s, with no answer', async (_, status, end) => {
      vi.useFakeTimers();
      const { search, commands, log } = searchOf({ timeout: 100, onError() {} });
      const outcome = commands[name].execute('a');
      end(commands[name], search);
      expect([(await outcome).status, log, commands[name].isRunning]).toEqual([
        status,
        ['finally a'],
        false,
      ]);
    });
  });
});

it.each([0, 1])(
  'a flow that cancels its own run in step %i takes no further step',
  async (step) => {
    const log = [];
    const command = new AsyncCommand({}, function* () {
      for (let at = 0; at < 3; at++) {
        log.push(at);
        if (at === step) command.cancel();
        yield;
      }
    });
    expect(await command.execute()).toEqual({ status: 'cancelled' });
    await flush();
    expect(log).toEqual([0, 1].slice(0, step + 1));
  },
);

it('an async generator is a body too, and a generator is the action of a relay command', async () => {
  const command = new AsyncCommand({}, async function* () {
    return (yield Promise.resolve(1)) + 1;
  });
  const relay = new RelayCommand({}, function* () {
    return yield 3;
  });
  expect([(await command.execute()).value, await relay.execute().value]).toEqual([2, 3]);
});

it('warns of a generator that nothing runs, and leaves another cancellable promise alone', async () => {
  await new AsyncCommand({}, () => (function* () {})()).execute();
  expect(takeWarnings()).toEqual([expect.stringContaining('returned a generator')]);
  const cancel = vi.fn();
  const command = new AsyncCommand({}, () => Object.assign(Promise.resolve(), { cancel }));
  command.execute();
  await command.cancel();
  expect(cancel).not.toHaveBeenCalled();
});

it('a cancelled flow lets go of its owner, and one under way does not', async () => {
  const waiting = [];
  const start = () => {
    const owner = {};
    owner.load = new AsyncCommand(owner, function* (_, { signal }) {
      yield new Promise((resolve) => {
        waiting.push(resolve);
        signal.addEventListener('abort', resolve);
      });
    });
    owner.load.execute();
    return owner;
  };
  const [running, cancelled] = [dropped(start), dropped(start)];
  await (() => cancelled.deref().load.cancel())();
  expect(await alive(running, cancelled)).toEqual([true, false]);
  expect(waiting).toHaveLength(2);
});
