// What becomes of a view model when its view is removed, with no clean-up, and then collected.
import { autorun, makeAutoObservable, observable, runInAction } from 'mobx';
import { filter, mergeWith, of, pipe, startWith, Subject, switchMap } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import {
  AsyncCommand,
  CompositeCommand,
  makeViewModel,
  onPropertyChanged,
  own,
  subscribeWeakly,
  ViewModel,
  weakAutorun,
  weakComputed,
  WeakEvent,
  weakReaction,
} from 'weakbind';
import { bind, mount, unbind } from 'weakbind/dom';
import { fromObserved, fromWeakEvent, toObserved, weakly } from 'weakbind/rx';
import { collectGarbage } from 'weakbind/testing';
import { must, rules, Validation } from 'weakbind/validation';
import { markup, microtask } from './view.js';
import { alive, dropped, expectRefusal } from '../lifetime/fixtures.js';
import { takeWarnings } from '../support/reported.js';

/** Gives a weak reference to the root. */
const showAndRemove = (viewModel, options?, start = mount) =>
  dropped(() => {
    const root = markup('');
    start(root, viewModel, options);
    root.remove();
    return root;
  });

/** Requests that the test answers. */
function createServer() {
  const requests = [];
  const send = (_, { signal }) => new Promise((resolve) => requests.push({ resolve, signal }));
  return { requests, send };
}

describe('a run under way', () => {
  class Form extends ViewModel {
    constructor(send, log = []) {
      super();
      this.log = log;
      this.save = new AsyncCommand(this, send);
    }
    override onDispose() {
      this.log.push('disposed');
    }
  }

  it('completes, and only then is the view model disposed, and freed', async () => {
    const { requests, send } = createServer();
    const log = [];
    let root;
    const form = dropped(() => {
      const form = new Form(send, log);
      void form.save.execute().then(({ status }) => log.push(status));
      root = showAndRemove(form);
      return form;
    });
    expect(await alive(root, form)).toEqual([false, true]);
    expect([requests[0].signal.aborted, log]).toEqual([false, []]);
    requests.pop().resolve();
    await vi.waitFor(() => expect(log).toEqual(['completed', 'disposed']));
    expect(await alive(form)).toEqual([false]);
  });

  it('is still cancelled when the mount is disposed', () => {
    const { requests, send } = createServer();
    const form = new Form(send);
    void form.save.execute();
    mount(markup(''), form).dispose();
    expect([requests[0].signal.aborted, form.disposed]).toEqual([true, true]);
  });

  it("is waited for if it follows another, or is an owned child's", async () => {
    const { requests, send } = createServer();
    const form = new Form(send);
    const child = own(form, new Form(send));
    const outcome = form.save.execute().then(() => child.save.execute());
    expect(await alive(showAndRemove(form))).toEqual([false]);
    requests[0].resolve();
    await collectGarbage();
    expect([form.disposed, requests[1].signal.aborted]).toEqual([false, false]);
    requests[1].resolve();
    expect((await outcome).status).toBe('completed');
    await vi.waitFor(() => expect([form.disposed, child.disposed]).toEqual([true, true]));
  });

  it('does not end a view model that has been mounted again meanwhile', async () => {
    const { requests, send } = createServer();
    const form = new Form(send);
    void form.save.execute();
    expect(await alive(showAndRemove(form))).toEqual([false]);
    mount(markup(''), form);
    expect(takeWarnings()).toEqual([expect.stringContaining('dispose: false')]);
    requests[0].resolve();
    await collectGarbage();
    expect([form.disposed, form.active]).toEqual([false, true]);
  });
});

function createWorld() {
  const store = observable({ count: 0 });
  const [event, subject, all] = [new WeakEvent(), new Subject(), new CompositeCommand()];
  const listeners = new Set<() => void>();
  const feed = (next) => {
    listeners.add(next);
    return () => listeners.delete(next);
  };
  autorun(() => all.canExecute());
  const fire = () => {
    runInAction(() => store.count++);
    event.emit();
    subject.next(store.count);
    listeners.forEach((next) => next());
  };
  return { store, event, subject, all, feed, fire };
}

class Inbox {
  heard = 0;
  constructor(world, subscribe) {
    this.world = world;
    makeAutoObservable(this, { world: false, heard: false });
    subscribe(this, world, () => void this.heard++);
  }
  /** While this is observed, the store holds the inbox. */
  get page() {
    return [this.world.store.count];
  }
}

/** These go on. */
const lasting = {
  'an event': (inbox, { event }, hear) => event.on(inbox, hear),
  'a property': (inbox, { store }, hear) => onPropertyChanged(inbox, store, hear),
  'a subject': (inbox, { subject }, hear) => subscribeWeakly(inbox, subject, hear),
  'a shared feed': (inbox, { feed }, hear) => subscribeWeakly(inbox, feed, hear),
  'weakly over a subject': (inbox, { subject }, hear) =>
    subject
      .asObservable()
      .pipe(
        weakly(
          inbox,
          filter(() => !!inbox),
        ),
      )
      .subscribe(hear),
  'weakly over an event': (inbox, { event }, hear) =>
    fromWeakEvent(event).pipe(weakly(inbox)).subscribe(hear),
  'a weak inner source': (inbox, { subject }, hear) =>
    subject.pipe(weakly(inbox, mergeWith(new Subject().pipe(weakly(inbox))))).subscribe(hear),
  'a switchMap that has ended': (inbox, { subject }, hear) =>
    subject
      .pipe(
        weakly(
          inbox,
          pipe(
            startWith(0),
            switchMap(() => of(inbox)),
          ),
        ),
      )
      .subscribe(hear),
  toObserved(inbox, { subject }, hear) {
    const state = toObserved(inbox, subject, 0);
    weakReaction(inbox, () => state.value, hear);
  },
  'a reaction': (inbox, { store }, hear) => weakReaction(inbox, () => store.count, hear),
  'a reaction that pins it': (inbox, _, hear) => weakReaction(inbox, () => inbox.page, hear),
  'a weakComputed that pins it'(inbox, _, hear) {
    const first = weakComputed(inbox, () => inbox.page[0]);
    weakReaction(inbox, () => first.get(), hear);
  },
  'a stream that pins it': (inbox, _, hear) =>
    fromObserved(() => inbox.page)
      .pipe(weakly(inbox))
      .subscribe(hear),
  'a command that pins it': (inbox, { all }, hear) =>
    all.add(inbox, { canExecute: () => !hear(inbox.page), execute() {} }),
  'a rule that pins it'(inbox, _, hear) {
    const validation = new Validation(inbox, rules({ world: [must(() => inbox.page[0] === 0)] }));
    weakReaction(inbox, () => validation.isValid, hear);
  },
};

/** These could hold the inbox for ever, so they end. */
const ending = {
  'a resource': (inbox, { store }, hear) =>
    own(
      inbox,
      autorun(() => hear(store.count)),
    ),
  'an operator before weakly': (inbox, { subject }, hear) =>
    subject
      .pipe(
        filter(() => !!inbox),
        weakly(inbox),
      )
      .subscribe(hear),
  'an inner source': (inbox, { subject }, hear) =>
    subject
      .pipe(
        weakly(
          inbox,
          pipe(
            startWith(0),
            switchMap(() => subject),
          ),
        ),
      )
      .subscribe(hear),
  'a piped source': (inbox, { subject }, hear) =>
    subscribeWeakly(inbox, subject.pipe(filter(() => !!inbox)), hear),
  'a feed written in place'(inbox, { feed }, hear) {
    subscribeWeakly(inbox, (next) => feed(() => inbox && next()), hear);
  },
};

describe('a plain view model', () => {
  const all = Object.entries({ ...lasting, ...ending });

  it('that the app holds still hears, but for what could hold it for ever', async () => {
    const world = createWorld();
    const inboxes = all.map(([, subscribe]) => new Inbox(world, subscribe));
    const roots = inboxes.map((inbox) => showAndRemove(inbox));
    expect(await alive(...roots)).not.toContain(true);
    for (const inbox of inboxes) inbox.heard = 0;
    world.fire();
    expect(all.map(([title], index) => [title, inboxes[index].heard])).toEqual(
      all.map(([title]) => [title, title in lasting ? 1 : 0]),
    );
  });

  it.each([
    [mount, []],
    [bind, all.map(([title]) => title).filter((it) => it in ending || it.endsWith('pins it'))],
  ])('that is dropped after %o stays only in these cases: %j', async (start, staying) => {
    const world = createWorld();
    const refs = all.map(([, subscribe]) =>
      dropped(() => {
        const inbox = new Inbox(world, subscribe);
        showAndRemove(inbox, undefined, start);
        return inbox;
      }),
    );
    const left = await alive(...refs);
    expect(all.filter((_, index) => left[index]).map(([title]) => title)).toEqual(staying);
    world.fire();
  });

  it('keeps what its getters give, and has the cache of ordinary ones back at its next mount', async () => {
    const store = observable({ count: 0 });
    const models = [makeViewModel, makeAutoObservable].map((make) => {
      const model = make({
        get page() {
          return [store.count];
        },
      });
      weakAutorun(model, () => model.page);
      return model;
    });
    const cached = () => models.map((model) => model.page === model.page);
    expect(await alive(...models.map((model) => showAndRemove(model)))).toEqual([false, false]);
    expect(cached()).toEqual([true, false]);
    mount(markup(''), models[1]);
    expect(cached()).toEqual([true, true]);
  });
});

describe('with dispose: false', () => {
  it('a view model is activated, and ends neither with its mount nor with its root', async () => {
    const viewModel = new ViewModel();
    const cleanUp = own(viewModel, vi.fn());
    const root = markup('');
    const states = [];
    for (const end of [(handle) => handle.dispose(), () => unbind(root)]) {
      const handle = mount(root, viewModel, { dispose: false });
      states.push(viewModel.active);
      end(handle);
      states.push(viewModel.active);
    }
    const control = new ViewModel();
    const roots = [showAndRemove(viewModel, { dispose: false }), showAndRemove(control)];
    await microtask();
    expect(await alive(...roots)).toEqual([false, false]);
    expect([states, viewModel.disposed, control.disposed]).toEqual([
      [true, false, true, false],
      false,
      true,
    ]);
    expect(cleanUp).not.toHaveBeenCalled();
  });

  it('refuses what is not a boolean', () => {
    expectRefusal(
      () => mount(markup(''), {}, { dispose: 'no' }),
      'invalid-option',
      'options.dispose',
    );
  });
});
