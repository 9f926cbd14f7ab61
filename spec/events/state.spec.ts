// The manual's ways to change observable state from a handler. Any warning of MobX's fails a test.
import { action, autorun } from 'mobx';
import { expect, it } from 'vitest';
import { defineTopic, handles, makeViewModel, Messenger, WeakEvent } from 'weakbind';

const renamed = defineTopic<string>('renamed');

class Title {
  text = '';

  constructor() {
    makeViewModel(this);
  }

  @handles(renamed)
  rename(name: string) {
    this.text = name;
  }
}

it('lets a method, a wrapped closure and a decorated method write as actions', () => {
  const [byMethod, byClosure, messenger] = [new WeakEvent(), new WeakEvent(), new Messenger()];
  const title = new Title();
  const shown = [];
  const stop = autorun(() => shown.push(title.text));
  byMethod.on(title, title.rename);
  byClosure.on(
    title,
    action((name) => (title.text = name)),
  );
  messenger.register(title);

  byMethod.emit('a');
  byClosure.emit('b');
  messenger.send(renamed, 'c');
  stop();
  expect(shown).toEqual(['', 'a', 'b', 'c']);
});
