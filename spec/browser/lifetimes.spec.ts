// The promise of the library, in each engine's own collector.
import { describe, expect, it } from 'vitest';
import { collectGarbageIn, fewestFreed } from './support/collection.js';
import { browserNames, useBrowser } from './support/test-page.js';

const count = 50;

/** Runs in the page. `subscribe` gives an owner an inline handler for each kind of source. */
function defineSources() {
  const event = new WeakEvent();
  const messenger = new Messenger();
  const topic = defineTopic('ping');
  const store = mobx.observable({ count: 0 });

  window.subscribe = (owner) => {
    owner.heard = [];
    event.on(owner, () => owner.heard.push('event'));
    listen(owner, window, 'ping', () => owner.heard.push('listen'));
    messenger.on(owner, topic, () => owner.heard.push('message'));
    weakReaction(
      owner,
      () => store.count,
      () => owner.heard.push('reaction'),
    );
    return owner;
  };
  window.fire = () => {
    event.emit();
    dispatchEvent(new Event('ping'));
    messenger.send(topic);
    act(() => store.count++);
  };
  Object.assign(window, { store, pinged: event });
}

/** Runs in the page. `dropMany` keeps only weak references to what it makes. */
function defineHelpers(count) {
  window.dropMany = (create) => Array.from({ length: count }, () => new WeakRef(create()));
  window.countFreed = (refs) => refs.filter((ref) => !ref.deref()).length;
  window.addView = () => $('main').appendChild($('template').content.firstChild.cloneNode(true));
}

describe.each(browserNames)('lifetimes in %s', (name) => {
  const { open } = useBrowser(name);
  const fewest = fewestFreed(name, count);
  const everySource = ['event', 'listen', 'message', 'reaction'];

  async function openWith(view = '') {
    const page = await open(`<template>${view}</template>`);
    await page.evaluate(defineSources);
    await page.evaluate(defineHelpers, count);
    return page;
  }

  it('keeps inline handlers across collections, where a bare WeakRef loses them', async () => {
    const page = await openWith();
    await page.evaluate(() => {
      window.owner = subscribe({});
      window.bareHandlers = dropMany(() => () => owner.heard.push('bare'));
    });
    for (let round = 0; round < 2; round++) {
      await collectGarbageIn(page);
      await page.evaluate(() => fire());
      expect(await page.evaluate(() => owner.heard.splice(0))).toEqual(everySource);
    }
    expect(await page.evaluate(() => countFreed(bareHandlers))).toBeGreaterThanOrEqual(fewest);
  });

  it('frees dropped owners and their records, where a plain listener holds them', async () => {
    const page = await openWith();
    await page.evaluate(() => {
      window.dropped = dropMany(() => subscribe({}));
      window.listening = dropMany(() => {
        const owner = {};
        addEventListener('ping', () => (owner.heard = true));
        return owner;
      });
      fire();
    });
    await collectGarbageIn(page);
    const after = await page.evaluate(() => ({
      freed: countFreed(dropped),
      handlers: pinged.size,
      freedControls: countFreed(listening),
    }));
    expect(after.freed).toBeGreaterThanOrEqual(fewest);
    expect(after.handlers).toBeLessThanOrEqual(count - fewest);
    expect(after.freedControls).toBe(0);
  });

  it('frees the view models of removed views, and keeps those that are shown', async () => {
    const page = await openWith(
      '<p><b data-bind="text: totals.count"></b><button data-bind="command: close"></button></p>',
    );
    await page.evaluate(() => {
      class Dialog {
        constructor(view) {
          this.close = new RelayCommand(this, () => view.remove(), {
            canExecute: () => this.totals.count >= 0,
          });
          makeViewModel(this);
          subscribe(this);
          mount(view, this);
        }
        get totals() {
          return { count: store.count, dialog: this };
        }
      }
      window.removed = dropMany(() => new Dialog(addView()));
      document.querySelectorAll('button').forEach((button) => button.click());
      window.shown = dropMany(() => new Dialog(addView()));
    });
    await collectGarbageIn(page);
    expect(await page.evaluate(() => countFreed(removed))).toBeGreaterThanOrEqual(fewest);
    await page.evaluate(() => fire());
    expect(await page.evaluate(() => [countFreed(shown), $('main').textContent])).toEqual([
      0,
      '1'.repeat(count),
    ]);
  });

  it.each(['plain', 'disposable'])(
    'finishes a save whose form was removed and collected, and then frees the %s view model',
    async (kind) => {
      const page = await openWith('<form data-bind="command: save"><button>Save</button></form>');
      await page.evaluate((kind) => {
        window.outcomes = [];
        window.server = new EventTarget();
        const request = (signal) =>
          new Promise((resolve) => {
            const answer = () => resolve(outcomes.push(signal.aborted ? 'aborted' : 'saved'));
            server.addEventListener('answer', answer, { once: true });
          });
        class Editor extends (kind === 'plain' ? Object : ViewModel) {
          save = new AsyncCommand(this, (_, { signal }) => request(signal));
        }
        window.editors = [];
        window.forms = dropMany(() => {
          const [form, editor] = [addView(), new Editor()];
          editors.push(new WeakRef(editor));
          mount(form, editor);
          form.requestSubmit();
          form.remove();
          return form;
        });
      }, kind);

      await collectGarbageIn(page);
      expect(await page.evaluate(() => countFreed(forms))).toBeGreaterThanOrEqual(fewest);
      await page.evaluate(() => server.dispatchEvent(new Event('answer')));
      expect(await page.evaluate(() => outcomes)).toEqual(Array(count).fill('saved'));

      await collectGarbageIn(page);
      expect(await page.evaluate(() => countFreed(editors))).toBeGreaterThanOrEqual(fewest);
    },
  );

  it('lets a view model that the app keeps go on hearing after its view was collected', async () => {
    const page = await openWith('<p></p>');
    await page.evaluate(() => {
      window.inboxes = [];
      window.views = dropMany(() => {
        const [view, inbox] = [addView(), subscribe({})];
        inboxes.push(inbox);
        mount(view, inbox);
        view.remove();
        return view;
      });
    });
    await collectGarbageIn(page);
    expect(await page.evaluate(() => countFreed(views))).toBeGreaterThanOrEqual(fewest);
    await page.evaluate(() => fire());
    expect(await page.evaluate(() => inboxes.map(({ heard }) => heard))).toEqual(
      Array(count).fill(everySource),
    );
  });
});
