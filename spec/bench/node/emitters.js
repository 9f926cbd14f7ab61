// Each contender behind one shape: `on(owner, handler)` returns what `off(owner, handler, that)` needs.
import { pathToFileURL } from 'node:url';

const nodeStyle = (emitter) => ({
  on: (_owner, handler) => emitter.on('tick', handler),
  off: (_owner, handler) => emitter.off('tick', handler),
  emit: (value) => emitter.emit('tick', value),
});

async function weakbindFrom(specifier) {
  const { release, WeakEvent } = await import(specifier);
  const event = new WeakEvent();
  return {
    on: (owner, handler) => event.on(owner, handler),
    off: (owner) => release(owner),
    emit: (value) => event.emit(value),
  };
}

export const emitters = {
  weakbind: () => weakbindFrom('weakbind/events'),

  baseline: () => weakbindFrom(pathToFileURL(`${process.env.BASELINE}/dist/events.js`)),

  eventemitter3: async () => nodeStyle(new (await import('eventemitter3')).EventEmitter()),

  nanoevents: async () => nodeStyle((await import('nanoevents')).createNanoEvents()),

  tseep: async () => nodeStyle(new (await import('tseep')).EventEmitter()),

  async 'RxJS Subject'() {
    const subject = new (await import('rxjs')).Subject();
    return {
      on: (_owner, handler) => subject.subscribe(handler),
      off: (_owner, _handler, subscription) => subscription.unsubscribe(),
      emit: (value) => subject.next(value),
    };
  },

  async 'weak-event'() {
    const event = new (await import('weak-event')).default.WeakEvent();
    // Its handlers get a sender first, so the value goes there.
    return { on: (_owner, handler) => event.attach(handler), emit: (value) => event.invoke(value) };
  },
};
