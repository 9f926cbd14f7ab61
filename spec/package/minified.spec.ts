// A minifier may move a function to where it is called, and its closures then hold the caller's owner.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, it } from 'vitest';
import { run } from './support/shell.js';
import { unpack } from './support/unpack.js';

const { app } = unpack();

/** Each way is used once, as in a small app, which is what invites a minifier to move it. */
const source = `
  import { autorun, observable } from 'mobx';
  import { Subject } from 'rxjs';
  import * as weakbind from 'weakbind';
  import { fromObserved, fromWeakEvent, weakly } from 'weakbind/rx';
  import { must, rules, Validation } from 'weakbind/validation';

  const store = observable({ count: 1 });
  const [subject, target, event] = [new Subject(), new EventTarget(), new weakbind.WeakEvent()];
  const all = new weakbind.CompositeCommand();
  autorun(() => all.canExecute());
  globalThis.sources = [store, subject, target, event, all];

  const ways = {
    control: (owner) => autorun(() => [owner, store.count]),
    listen: (owner) => weakbind.listen(owner, target, 'ping', () => owner),
    subscribeWeakly: (owner) => weakbind.subscribeWeakly(owner, subject, () => owner),
    onPropertyChanged: (owner) => weakbind.onPropertyChanged(owner, store, () => owner),
    weakReaction: (owner) => weakbind.weakReaction(owner, () => [owner, store.count], () => owner),
    composite: (owner) => all.add(owner, { canExecute: () => owner && store.count, execute() {} }),
    fromObserved: (owner) => fromObserved(owner, () => [owner, store.count]).subscribe(() => owner),
    fromWeakEvent: (owner) => fromWeakEvent(event).pipe(weakly(owner)).subscribe(() => owner),
    weakAutorun(owner) {
      const model = weakbind.makeViewModel({ get rows() { return [owner, store.count]; } });
      const rows = weakbind.weakComputed(owner, () => model.rows);
      const validation = new Validation(owner, rules({ name: [must(() => owner && store.count > 0)] }));
      weakbind.weakAutorun(owner, () => [rows.get(), validation.isValid, store.count]);
    },
  };
  const refs = Object.entries(ways).map(([name, subscribe]) => {
    const owner = { name };
    subscribe(owner);
    return new WeakRef(owner);
  });
  for (let round = 0; round < 5; round++) {
    await new Promise((resolve) => setTimeout(resolve));
    gc();
  }
  console.log(JSON.stringify(refs.flatMap((ref) => ref.deref()?.name ?? [])));
`;

it('frees each owner in a minified bundle', async () => {
  const input = join(app, 'main.js');
  writeFileSync(input, source);
  await build({
    root: app,
    configFile: false,
    logLevel: 'error',
    build: {
      minify: true,
      modulePreload: false,
      rolldownOptions: { input, output: { entryFileNames: 'main.mjs' } },
    },
  });
  const output = run(app, process.execPath, '--expose-gc', 'dist/main.mjs');
  expect(JSON.parse(output)).toEqual(['control']);
});
