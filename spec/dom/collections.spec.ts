// Where a program could notice a collection. Each case runs with one and without.
import { observable } from 'mobx';
import { concatMap, firstValueFrom, map, of, Subject } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import {
  AsyncCommand,
  defineTopic,
  Interaction,
  Messenger,
  own,
  release,
  Resource,
  ViewModel,
  weakReaction,
  weakWhen,
} from 'weakbind';
import { mount } from 'weakbind/dom';
import { fromMessages, fromObserved, toObserved, weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';
import { alive, dropped } from '../lifetime/fixtures.js';
import { describeInStep } from '../support/in-step.js';
import { takeWarnings } from '../support/reported.js';
import { act, markup, task, view } from './view.js';

const pauses = [
  ['without a collection', task],
  ['with a collection', collectGarbage],
] as const;
const topic = defineTopic('topic');

function showAndRemove(viewModel, options?) {
  const root = markup('');
  mount(root, viewModel, options);
  root.remove();
}

function withPin(viewModel, subject = new Subject()) {
  subject.pipe(map(String), weakly(viewModel)).subscribe();
  return Object.assign(viewModel, { subject });
}

describe.each(pauses)('%s', (_, pause) => {
  /** What mounting a view model says: its warnings, and its error. */
  function complaintsAtMount(viewModel) {
    try {
      mount(markup(''), viewModel);
      return takeWarnings();
    } catch (error) {
      return [...takeWarnings(), error.message];
    }
  }

  describeInStep(
    'a second mount names dispose: false',
    [
      ['for a ViewModel', () => new ViewModel()],
      ['for a plain class with dispose', () => ({ dispose() {} })],
      ['for one that owns something', () => ((it) => (own(it, () => {}), it))({})],
      ['for weakly over a piped subject', () => withPin({})],
    ],
    async function* (create) {
      const viewModel = create();
      showAndRemove(viewModel);
      yield pause;
      expect(complaintsAtMount(viewModel)).toEqual([expect.stringContaining('{ dispose: false }')]);
    },
  );

  describeInStep(
    'a second mount says nothing',
    [
      [
        'after dispose: false',
        () => ((it) => (showAndRemove(it, { dispose: false }), it))(new ViewModel()),
      ],
      ['with nothing to end', () => ((it) => (showAndRemove(it), it))({})],
      [
        'beside a view that stays',
        () => ((it) => (mount(markup(''), it), showAndRemove(it), it))(new ViewModel()),
      ],
      [
        'after the first was disposed',
        () => ((it) => (mount(markup(''), it).dispose(), it))(withPin({})),
      ],
    ],
    async function* (create) {
      const viewModel = create();
      yield pause;
      expect(complaintsAtMount(viewModel)).toEqual([]);
    },
  );

  describeInStep<(log, pause) => AsyncGenerator>(
    'the result is the same',
    Object.entries({
      async *'for the other pipelines of a view model that has a possible pin'(log) {
        const [viewModel, subject, count] = [withPin({}), new Subject(), observable.box(0)];
        subject.pipe(weakly(viewModel)).subscribe(log);
        fromObserved(viewModel, () => count.get()).subscribe((value) => value && log(value));
        const state = toObserved(viewModel, subject, 0);
        showAndRemove(viewModel);
        yield pause;
        subject.next(1);
        act(() => count.set(2));
        expect([log.mock.calls.flat(), state.value]).toEqual([[1, 2], 1]);
        expect(viewModel.subject.observed).toBe(pause === task);
      },
      async *'for a concatMap around an inner pipeline that is a possible pin'(log) {
        const [viewModel, subject] = [{}, new Subject()];
        const project = (id) => (log(id), subject.pipe(map(String), weakly(viewModel)));
        of(1, 2)
          .pipe(weakly(viewModel, concatMap(project)))
          .subscribe();
        showAndRemove(viewModel);
        yield pause;
        expect([log.mock.calls, subject.observed, viewModel]).toEqual([[[1]], pause === task, {}]);
      },
      async *'for a wait whose view was removed'() {
        const [viewModel, ready] = [withPin({}), observable.box(false)];
        const waiting = weakWhen(viewModel, () => ready.get());
        showAndRemove(viewModel);
        yield pause;
        act(() => ready.set(true));
        expect([await waiting, viewModel.subject.closed]).toEqual([true, false]);
      },
      async *'for a wait and a question that nothing else holds, at release'() {
        const owner = {};
        const lonely = (box) => weakWhen(owner, () => box.get());
        const results = [lonely(observable.box(false)), new Interaction(owner).ask('Sure?')];
        yield pause;
        release(owner);
        expect(await Promise.all(results)).toEqual([false, undefined]);
      },
      async *'for a run that waits, when its view and its owner are dropped'(log) {
        const ready = observable.box(false);
        dropped(() => {
          const owner = new ViewModel();
          void new AsyncCommand(owner, () => weakWhen(owner, () => ready.get()))
            .execute()
            .then(log);
          showAndRemove(owner);
          return owner;
        });
        yield pause;
        act(() => ready.set(true));
        await task();
        expect(log.mock.calls).toEqual([[{ status: 'completed', value: true }]]);
      },
      async *'for a kept view model whose resource and reactions are used again'(log) {
        const [viewModel, id, queue] = [{}, observable.box(1), []];
        const row = new Resource(viewModel, () => id.get());
        weakReaction(
          viewModel,
          () => row.value,
          (value) => log(value),
          { scheduler: (run) => queue.push(run) },
        );
        showAndRemove(viewModel);
        yield pause;
        queue.pop()();
        act(() => id.set(2));
        await task();
        queue.pop()();
        expect([log.mock.calls, viewModel]).toEqual([[[1], [2]], {}]);
      },
      async *'for a signal that only the subscription knows'() {
        const [owner, controller] = [{}, new AbortController()];
        const waiting = weakWhen(owner, () => false, {
          signal: AbortSignal.any([controller.signal]),
        });
        yield pause;
        controller.abort();
        expect([await waiting, owner]).toEqual([false, {}]);
      },
      async *'for a helper that its parent owns, and a message awaited by an owner that lives'(
        log,
      ) {
        const [parent, messenger] = [{}, new Messenger()];
        messenger.on(own(parent, {}), topic, () => log('helper'));
        void new Promise((done) => messenger.on(parent, topic, done, { once: true })).then(() =>
          log('owner'),
        );
        void firstValueFrom(fromMessages(messenger, topic)).then(() => log('stream'));
        yield pause;
        messenger.send(topic);
        await task();
        expect([log.mock.calls.flat(), parent]).toEqual([['helper', 'owner', 'stream'], {}]);
      },
      async *'for a child that view no longer shows, if it subscribed in onActivate'(log) {
        const messenger = new Messenger();
        const onActivate = (scope) => messenger.on(scope, topic, log);
        const { vm } = view('<template data-bind="view: child">Child</template>', {
          child: Object.assign(new ViewModel(), { onActivate }),
        });
        messenger.send(topic);
        act(() => (vm.child = null));
        yield pause;
        messenger.send(topic);
        expect(log).toHaveBeenCalledOnce();
      },
    }),
    (scenario) => scenario(vi.fn()),
  );
});

it('warns of a second mount in the same turn, but not if the first root is yet to be inserted', () => {
  const [moved, early] = [new ViewModel(), new ViewModel()];
  mount(document.createElement('div'), early);
  mount(markup(''), early);
  expect(takeWarnings()).toEqual([]);
  showAndRemove(moved);
  mount(markup(''), moved);
  expect(takeWarnings()).toEqual([expect.stringMatching(/ViewModel is shown again.*disposes it/)]);
});

describe('the limits', () => {
  it('an owner that nothing holds hears until a collection, and then falls silent', async () => {
    const [messenger, log] = [new Messenger(), []];
    const hear = (name, owner = {}) => (messenger.on(owner, topic, () => log.push(name)), owner);
    const { vm } = view('<template data-bind="view: child">Child</template>', { child: null });
    const control = hear('control');
    hear('helper');
    act(() => void (vm.child = hear('child', new ViewModel())));
    act(() => (vm.child = null));
    messenger.send(topic);
    expect(log.splice(0)).toEqual(['control', 'helper', 'child']);
    void new Promise((done) => messenger.on({}, topic, done)).then(() => log.push('awaited'));
    await collectGarbage();
    await messenger.sendAsync(topic);
    expect([log, control]).toEqual([['control'], {}]);
  });

  it('a timer that only onDispose clears holds a view model that holds its view', async () => {
    const stops = [];
    const startTimer = (viewModel) => {
      const timer = setInterval(() => viewModel.active, 60_000);
      return stopperOf(timer);
    };
    class Clock extends ViewModel {
      constructor(
        readonly root,
        readonly isEarly,
      ) {
        super();
        if (isEarly) stops.push((this.stop = startTimer(this)));
      }
      onActivate(scope) {
        if (!this.isEarly) own(scope, startTimer(this));
      }
      onDispose() {
        this.stop?.();
      }
    }
    const show = (holdsView, isEarly) =>
      dropped(() => {
        const root = markup('');
        const clock = new Clock(holdsView && root, isEarly);
        mount(root, clock);
        root.remove();
        return clock;
      });
    const refs = [show(true, true), show(false, true), show(true, false)];
    await collectGarbage();
    expect(await alive(...refs)).toEqual([true, false, false]);
    stops.forEach((stop) => stop());
  });

  it("a dropped owner's collection ends what it owns, even if that is shared", async () => {
    const [shared, kept, parent] = [new ViewModel(), new ViewModel(), {}];
    own({}, shared);
    own(parent, kept);
    expect(shared.disposed).toBe(false);
    await collectGarbage();
    expect([shared.disposed, kept.disposed, parent]).toEqual([true, false, {}]);
  });
});

const stopperOf = (timer) => () => clearInterval(timer);
