// An emit reaches all its owners through one cached array, so reading that array during a collection
// keeps them all. These are the busy sources whose dropped owners must be freed all the same. There
// is no forced collection, since one would hide the fault.
import { beforeAll, describe, expect, it } from 'vitest';
import { fewestFreed } from './support/collection.js';
import { browserNames, useBrowser } from './support/test-page.js';

const count = 100;

/** Runs in the page. Each kind subscribes an owner to a source that one live owner listens to as well. */
function defineKinds() {
  const [churned, rare, hot] = [new WeakEvent(), new WeakEvent(), new WeakEvent()];
  const target = new EventTarget();
  const messenger = new Messenger();
  const topic = defineTopic('topic');
  const strongHandlers = [];
  const kinds = {
    churned: (owner, handler) => churned.on(owner, handler),
    rare: (owner, handler) => rare.on(owner, handler),
    released: (owner, handler) => hot.on(owner, handler),
    otherType: (owner, handler) => listen(owner, target, 'quiet', handler),
    otherChannel: (owner, handler) => messenger.on(owner, topic, handler, { channel: 'quiet' }),
    strong: (_owner, handler) => strongHandlers.push(handler),
  };

  const busyOwner = {};
  listen(busyOwner, target, 'hot', () => {});
  messenger.on(busyOwner, topic, () => {});

  window.scene = {
    kinds,
    emitAll() {
      for (const event of [churned, rare, hot]) event.emit();
      target.dispatchEvent(new Event('quiet'));
      messenger.send(topic, undefined, { channel: 'quiet' });
      for (const handler of strongHandlers) handler();
    },
    atEachFrame() {
      for (const event of [churned, hot]) event.on(busyOwner, () => {}).dispose();
      hot.emit();
      target.dispatchEvent(new Event('hot'));
      messenger.send(topic);
    },
    afterCollection: () => rare.emit(),
  };
}

/** Runs in the page. Drops `count` owners of each kind, every other one a removed element. */
async function dropUnderLoad({ count, awaited, fewest }) {
  const { kinds, emitAll, atEachFrame, afterCollection } = scene;
  const freed = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, 0]));
  const registry = new FinalizationRegistry((kind) => freed[kind]++);
  const markers = new FinalizationRegistry(() => collections++);
  let collections = 0;
  scene.registries = [registry, markers];

  const subscribed = (kind, owner) => {
    kinds[kind](owner, () => void (owner.heard = true));
    return owner;
  };
  const kept = Object.keys(kinds).map((kind) => subscribed(kind, {}));

  // A call of its own, since a suspended function keeps even its temporary values.
  function createAndDrop() {
    const made = Object.keys(kinds).flatMap((kind) =>
      Array.from({ length: count }, (_, at) => {
        const owner = at % 2 ? {} : $('main').appendChild(document.createElement('p'));
        registry.register(owner, kind);
        return { kind, owner: subscribed(kind, owner) };
      }),
    );
    // Enough to fill each cache, and to hold it as in a burst.
    for (let i = 0; i < 20; i++) emitAll();
    for (const { kind, owner } of made) if (kind === 'released') release(owner);
    $('main').replaceChildren();
    return made.every(({ owner }) => owner.heard);
  }
  const droppedHeard = createAndDrop();

  // Garbage lives for a second, long enough to reach the old generation, as an app's does.
  const garbage = [];
  let frame = 0;
  async function nextFrame() {
    await new Promise((resolve) => setTimeout(resolve, 1000 / 60));
    atEachFrame();
    garbage[frame++ % 60] = Array.from({ length: 30_000 }, (_, index) => ({ index }));
  }
  const dropMarker = () => markers.register({});
  while (collections < 60 && awaited.some((kind) => freed[kind] < fewest)) {
    const seen = collections;
    dropMarker();
    while (collections === seen) await nextFrame();
    // Not after each, since an engine may take two passes to free an element.
    if (collections % 4 === 1) afterCollection();
  }

  for (const owner of kept) owner.heard = false;
  emitAll();
  return { freed, droppedHeard, keptHear: kept.every(({ heard }) => heard) };
}

const titles = {
  churned: 'an event that others join and leave at each frame',
  rare: 'an event that fires now and then',
  released: 'an event that fires at each frame, once they are released',
  otherType: 'a target that fires another type at each frame',
  otherChannel: 'a topic that is sent on another channel at each frame',
};

describe.each(browserNames)('plain owners and removed elements in %s', (name) => {
  // With a second thread to mark, a collection now and then fits between two frames.
  const { open } = useBrowser(name, ['--js-flags=--no-concurrent-marking']);
  const fewest = fewestFreed(name, count);
  let result;

  beforeAll(async () => {
    const page = await open('');
    await page.evaluate(defineKinds);
    result = await page.evaluate(dropUnderLoad, { count, awaited: Object.keys(titles), fewest });
  });

  it('hear until they are dropped, and the kept ones to the end', () => {
    expect(result).toMatchObject({ droppedHeard: true, keptHear: true });
  });

  it.each(Object.entries(titles).map(([kind, title]) => [title, kind]))('leave %s', (_, kind) => {
    expect(result.freed[kind]).toBeGreaterThanOrEqual(fewest);
  });

  it('stay with the control, a source that holds its handlers', () => {
    expect(result.freed.strong).toBe(0);
  });
});
