// A call that waits for one slow handler is a table of ours too: it must not hold the other owners.
import { expect, it } from 'vitest';
import { CompositeCommand, defineTopic, Messenger, WeakEvent } from 'weakbind';
import { collectGarbage } from 'weakbind/testing';

const topic = defineTopic('topic');

it.each([
  [
    'emitAsync',
    new WeakEvent(),
    (event, ...rest) => event.on(...rest),
    (event) => event.emitAsync(),
  ],
  [
    'sendAsync',
    new Messenger(),
    (messenger, owner, handler) => messenger.on(owner, topic, handler),
    (messenger) => messenger.sendAsync(topic),
  ],
  [
    'CompositeCommand.execute',
    new CompositeCommand(),
    (all, owner, execute) => all.add(owner, { canExecute: () => true, execute }),
    (all) => all.execute(),
  ],
])('%s holds no owner whose handler has finished', async (_, source, subscribe, start) => {
  const slow = { finish: undefined };
  subscribe(source, slow, () => new Promise((resolve) => (slow.finish = resolve)));
  const subscribeQuick = () => {
    const owner = { calls: 0 };
    subscribe(source, owner, () => void owner.calls++);
    return owner;
  };
  const [control, dropped] = [subscribeQuick(), new WeakRef(subscribeQuick())];
  const done = start(source);
  await collectGarbage();
  expect(dropped.deref()).toBeUndefined();
  expect(control.calls).toBe(1);
  slow.finish();
  await done;
});
