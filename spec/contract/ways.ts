// Every way to subscribe. Add a new one here, and it is held to the whole of the contract.
import { EventEmitter, getEventListeners } from 'node:events';
import { getObserverTree, makeObservable, observable, reaction, runInAction } from 'mobx';
import { map, Subject } from 'rxjs';
import {
  AsyncCommand,
  CompositeCommand,
  defineQuery,
  defineTopic,
  handles,
  listen,
  makeViewModel,
  Messenger,
  onPropertyChanged,
  RelayCommand,
  Resource,
  subscribeWeakly,
  weakAutorun,
  WeakEvent,
  weakReaction,
  weakWhen,
  type Subscription,
} from 'weakbind';
import { fromMessages, fromObserved, fromWeakEvent, toObserved, weakly } from 'weakbind/rx';

export interface Way<S extends object = object> {
  create(): S;
  /** Returns the handle, if it is one of ours. RxJS's own holds its subscriber, as it always does. */
  subscribe(source: S, owner: Owner, handler: () => void, options): Subscription | void;
  /** Causes one delivery. */
  fire(source: S): unknown;
  /** How many real listeners are on the source, where it can tell. */
  listeners?(source: S): number;
  /** The options that it takes, by their names in `optionSets`. */
  options: (keyof typeof optionSets)[];
  /**
   * A binding keeps its view model, and so its source. Its root has a record that no source prunes.
   * So has the owner of a wait, which must still hear of a release.
   */
  isBinding?: boolean;
}

class Message {}
const topic = defineTopic('topic');
const query = defineQuery<void, void>('query');

export class Owner {
  calls = 0;
  handler?: () => void;

  @handles(Message)
  onMessage() {
    this.handler();
  }
}

/** Each value that can reach the owner does. */
export const optionSets = {
  none: () => undefined,
  once: () => ({ once: true }),
  signal: (_, signal) => ({ signal }),
  'signal that reaches the owner': (owner) => ({
    signal: Object.assign(new AbortController().signal, { owner }),
  }),
  capture: () => ({ capture: true }),
  passive: () => ({ passive: true }),
  equals: (owner) => ({ equals: () => !owner }),
  scheduler: (owner) => ({ scheduler: (run) => owner && run() }),
  onError: (owner) => ({ onError: () => owner }),
  filter: (owner) => ({ filter: () => !!owner }),
  microtask: () => ({ schedule: 'microtask' }),
  frame: () => ({ schedule: 'frame' }),
  'own schedule': (owner) => ({ schedule: (run) => owner && run() }),
};

const signals = ['signal', 'signal that reaches the owner'] as const;
const common: Way['options'] = ['once', ...signals];
const delivery: Way['options'] = ['filter', 'microtask', 'frame', 'own schedule'];

export const way = <S extends object>(definition: Way<S>) => definition as Way;

const event = {
  create: () => new WeakEvent(),
  fire: (source) => source.emit(),
  listeners: (source) => source.size,
};
const subject = {
  create: () => new Subject<object>(),
  fire: (source) => source.next({}),
  listeners: (source) => source.observers.length,
};
export const box = {
  create: () => observable.box(0),
  fire: (source) => runInAction(() => source.set(source.get() + 1)),
  listeners: (source) => getObserverTree(source).observers?.length ?? 0,
};
const microtasks = () => new Promise((resolve) => setImmediate(resolve));
const messenger = { create: () => new Messenger(), fire: (source) => source.sendAsync(topic) };

// The source holds what these two make, so they are out of sight of every owner.
const readerOf = (source) => () => source.get();
function createFeed() {
  const all = new Set<() => void>();
  const feed = (next) => {
    all.add(next);
    return () => all.delete(next);
  };
  return Object.assign(feed, { all });
}

/** For the ways that also call with the value that they start from. */
export function afterFirst(handler) {
  let calls = 0;
  return () => calls++ && handler();
}

const commandEvent = (Command, name) =>
  way({
    create: () => new Command({}, () => {}),
    subscribe: (source, ...rest) => source[name].on(...rest),
    fire: (source) => source.execute(),
    options: common,
  });

export const ways: Record<string, Way> = {
  'WeakEvent.on': way({
    ...event,
    subscribe: (source, ...rest) => source.on(...rest),
    options: common,
  }),
  'listen to an EventTarget': way({
    create: () => new EventTarget(),
    subscribe: (source, owner, ...rest) => listen(owner, source, 'ping', ...rest),
    fire: (source) => source.dispatchEvent(new Event('ping')),
    listeners: (source) => getEventListeners(source, 'ping').length,
    options: [...common, 'capture', 'passive'],
  }),
  'listen to an emitter': way({
    create: () => new EventEmitter(),
    subscribe: (source, owner, ...rest) => listen(owner, source, 'ping', ...rest),
    fire: (source) => source.emit('ping'),
    listeners: (source) => source.listenerCount('ping'),
    options: common,
  }),
  'subscribeWeakly to a stream': way({
    ...subject,
    subscribe: (source, owner, ...rest) => subscribeWeakly(owner, source, ...rest),
    options: common,
  }),
  'subscribeWeakly to a function': way({
    create: createFeed,
    subscribe: (source, owner, ...rest) => subscribeWeakly(owner, source, ...rest),
    fire: (source) => source.all.forEach((next) => next()),
    listeners: (source) => source.all.size,
    options: common,
  }),
  weakAutorun: way({
    ...box,
    subscribe(source, owner, handler, options) {
      const handle = afterFirst(handler);
      return weakAutorun(owner, () => handle(source.get()), options);
    },
    options: [...signals, 'scheduler', 'onError'],
  }),
  weakReaction: way({
    ...box,
    subscribe: (source, owner, ...rest) =>
      weakReaction(owner, () => [owner, source.get()], ...rest),
    options: [...common, 'equals', 'scheduler', 'onError'],
  }),
  'weakReaction over a getter of makeViewModel': way({
    ...box,
    subscribe(source, owner, ...rest) {
      const model = makeViewModel({
        get value() {
          return [owner, source.get()];
        },
      });
      return weakReaction(owner, () => model.value, ...rest);
    },
    options: common,
  }),
  'weakWhen, in a loop': way({
    ...box,
    fire: (source) => (box.fire(source), microtasks()),
    subscribe(source, owner, handler, options) {
      const changed = (last) => weakWhen(owner, () => source.get() !== last, options);
      void (async () => {
        while (await changed(source.get())) handler();
      })();
    },
    options: ['signal that reaches the owner'],
    isBinding: true,
  }),
  Resource: way({
    ...box,
    fire: (source) => (box.fire(source), microtasks()),
    subscribe(source, owner, handler) {
      const handle = afterFirst(handler);
      const resource = new Resource(owner, () => (handle(source.get()), owner));
      weakAutorun(owner, () => resource.value);
      void resource.reload.execute();
    },
    options: [],
  }),
  onPropertyChanged: way({
    create: () => makeObservable({ count: 0 }, { count: true }),
    subscribe: (source, owner, ...rest) => onPropertyChanged(owner, source, ...rest),
    fire: (source) => runInAction(() => source.count++),
    options: common,
  }),
  'RelayCommand.executing': commandEvent(RelayCommand, 'executing'),
  'RelayCommand.settled': commandEvent(RelayCommand, 'settled'),
  'AsyncCommand.executing': commandEvent(AsyncCommand, 'executing'),
  'AsyncCommand.settled': commandEvent(AsyncCommand, 'settled'),
  'CompositeCommand.add': way({
    create: () => new CompositeCommand(),
    subscribe: (source, owner, handler) => source.add(owner, new RelayCommand(owner, handler)),
    fire: (source) => source.execute(),
    options: [],
  }),
  'Messenger.on with a topic': way({
    ...messenger,
    subscribe: (source, owner, ...rest) => source.on(owner, topic, ...rest),
    options: [...common, ...delivery],
  }),
  'Messenger.on with a class and a channel': way({
    ...messenger,
    subscribe: (source, owner, handler, options) =>
      source.on(owner, Message, handler, { ...options, channel: source }),
    fire: (source) => source.sendAsync(new Message(), { channel: source }),
    options: [...common, ...delivery],
  }),
  'Messenger.register': way({
    ...messenger,
    subscribe: (source, owner, handler) => source.register(Object.assign(owner, { handler })),
    fire: (source) => source.send(new Message()),
    options: [],
  }),
  'Messenger.answer': way({
    ...messenger,
    subscribe: (source, owner, ...rest) => source.answer(owner, query, ...rest),
    fire: (source) => source.askAll(query),
    options: common,
  }),
  weakly: way({
    ...subject,
    subscribe: (source, owner, handler) => void source.pipe(weakly(owner)).subscribe(handler),
    options: [],
  }),
  'weakly with an operator': way({
    ...subject,
    subscribe: (source, owner, handler) =>
      void source.pipe(weakly(owner, map(handler))).subscribe(),
    options: [],
  }),
  'weakly over fromWeakEvent': way({
    ...event,
    subscribe: (source, owner, handler) =>
      void fromWeakEvent(source).pipe(weakly(owner)).subscribe(handler),
    options: [],
  }),
  'weakly over fromMessages': way({
    ...messenger,
    subscribe: (source, owner, handler, options) =>
      void fromMessages(source, topic, options).pipe(weakly(owner)).subscribe(handler),
    options: ['microtask'],
  }),
  'weakly over fromObserved': way({
    ...box,
    subscribe: (source, owner, handler) =>
      void fromObserved(readerOf(source)).pipe(weakly(owner)).subscribe(afterFirst(handler)),
    options: [],
  }),
  'fromObserved with an owner': way({
    ...box,
    subscribe: (source, owner, handler) =>
      void fromObserved(owner, () => [owner, source.get()]).subscribe(afterFirst(handler)),
    options: [],
  }),
  toObserved: way({
    ...subject,
    subscribe(source, owner, handler) {
      const state = toObserved(owner, source, owner);
      reaction(() => state.value, handler);
    },
    options: [],
  }),
};
