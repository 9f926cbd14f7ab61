import { fireEvent } from '@testing-library/dom';
import { getObserverTree, runInAction } from 'mobx';
import { afterEach, describe, expect, it } from 'vitest';
import { diagnostics } from 'weakbind';
import { collectGarbage, findRetainers } from 'weakbind/testing';
import { runs } from '../../support/runs.js';
import { itemAdded, messenger, PackingList, session } from './packing-list.js';

export interface Framework<V = PackingList> {
  /** Shows the view model that `create` makes. A failure must reach `onError` by the framework's own way. */
  show(container: HTMLElement, create: () => V, extras: Extras): View;
  /** Makes a change, and waits until the framework has rendered it. */
  settle(change: () => unknown): Promise<void>;
}

export interface Extras {
  onError?(error): void;
  /** For the adapter's function that takes the view model. */
  options?: { dispose?: boolean };
}

export interface View {
  /** The root of what was rendered, if that is not the container. */
  root?: () => ParentNode;
  /** Takes the view off the page, in the framework's ordinary way. */
  unmount(): void;
  /** Says that the view is gone for good, where `unmount` does not. */
  end?(): void;
}

/** Apart from the page, since React 18 keeps the props of its last root, and so all that they capture. */
const creatorInto = (made: PackingList[], kept?: PackingList) => () => {
  made.push(kept ?? new PackingList());
  return made.at(-1);
};

const observersOfSession = () => getObserverTree(session, 'user').observers ?? [];

/** What holds under every framework, for one view model and the same HTML. */
export function describeContract(name: string, { show, settle }: Framework) {
  const shown = new Set<() => Promise<void>>();

  async function open(kept?: PackingList, options?: Extras['options']) {
    const container = document.body.appendChild(document.createElement('div'));
    // A framework may make more than one, and show any of them.
    const made: PackingList[] = [];
    let view: View;
    await settle(() => (view = show(container, creatorInto(made, kept), { options })));
    const list = made.find(({ active }) => active);
    const refs = made.splice(0).map((each) => new WeakRef(each));
    const root = view.root?.() ?? container;
    const all = (selector) => [...root.querySelectorAll(selector)];
    const page = {
      list,
      refs,
      view,
      input: all('input')[0],
      text: (selector) => all(selector)[0].textContent.trim(),
      items: () => all('li span').map((span) => span.textContent),
      progress: () => all('progress')[0].value / all('progress')[0].max,
      buttons: (text) => all('button').filter((button) => button.textContent.trim() === text),
      press: (text, index = 0) => settle(() => page.buttons(text)[index].click()),
      type: (value) => settle(() => fireEvent.input(page.input, { target: { value } })),
      async close() {
        shown.delete(page.close);
        await settle(() => view.unmount());
        container.remove();
      },
    };
    shown.add(page.close);
    return page;
  }

  /** A function of its own, so that no variable of the test holds the page. */
  async function useAndClose(leaveRunning: boolean) {
    const page = await open();
    await page.type('Camping');
    await settle(() => messenger.send(itemAdded, 'Stove'));
    await page.press('Save');
    if (!leaveRunning) await page.press('Cancel');
    await page.close();
    return page.refs;
  }

  describe(`one view model under ${name}`, () => {
    afterEach(async () => {
      for (const close of shown) await close();
      runInAction(() => (session.user = 'Ann'));
    });

    it('shows its state, and follows a store that it reads', async () => {
      const page = await open();
      expect(page.text('h1')).toBe("Ann's list");
      await settle(() => runInAction(() => (session.user = '<b>Bo</b>')));
      expect(page.text('h1')).toBe("<b>Bo</b>'s list");
    });

    it('binds a field in both directions', async () => {
      const page = await open();
      await page.type('Camping');
      expect(page.list.name).toBe('Camping');
      await settle(() => runInAction(() => (page.list.name = 'Hiking')));
      expect(page.input.value).toBe('Hiking');
    });

    it('shows the message of a field once it is left, until it is mended', async () => {
      const page = await open();
      const state = () => [page.text('output'), page.input.getAttribute('aria-invalid') === 'true'];
      expect(state()).toEqual(['', false]);
      await settle(() => {
        page.input.focus();
        page.input.blur();
      });
      expect(state()).toEqual(['Give it a name', true]);
      await page.type('Camping');
      expect(state()).toEqual(['', false]);
    });

    it('runs an async command while it can execute, with its progress', async () => {
      const page = await open();
      const disabled = () => ['Save', 'Cancel'].map((text) => page.buttons(text)[0].disabled);
      expect(disabled()).toEqual([true, true]);
      await page.type('Camping');
      expect(disabled()).toEqual([false, true]);

      await page.press('Save');
      expect(disabled()).toEqual([true, false]);
      expect(page.progress()).toBe(0.25);

      await settle(() => page.list.finish());
      expect(page.list.save.result).toBe('Camping');
      expect(disabled()).toEqual([false, true]);
      expect(page.progress()).toBe(0);
    });

    it('cancels a run', async () => {
      const page = await open();
      const outcomes = [];
      page.list.save.settled.on(outcomes, ({ status }) => outcomes.push(status));
      await page.type('Camping');
      await page.press('Save');
      await page.press('Cancel');
      expect(outcomes).toEqual(['cancelled']);
      expect(page.buttons('Save')[0].disabled).toBe(false);
    });

    it("keeps a list current as messages come, and gives each row's command its item", async () => {
      const page = await open();
      await settle(() => ['Stove', 'Map'].forEach((item) => messenger.send(itemAdded, item)));
      expect(page.items()).toEqual(['Tent', 'Stove', 'Map']);
      expect(page.buttons('Remove').map(({ disabled }) => disabled)).toEqual([true, false, false]);
      await page.press('Remove', 1);
      expect(page.items()).toEqual(['Tent', 'Map']);
      await page.press('Remove', 1);
      expect(page.items()).toEqual(['Tent']);
    });

    it('keeps working after a collection', async () => {
      const page = await open();
      await collectGarbage();
      await page.type('Camping');
      await settle(() => messenger.send(itemAdded, 'Stove'));
      await settle(() => runInAction(() => (session.user = 'Bo')));
      expect([page.text('h1'), page.items()]).toEqual(["Bo's list", ['Tent', 'Stove']]);
      expect(page.buttons('Save')[0].disabled).toBe(false);
    });

    it('is active while shown, and disposed with its run cancelled when gone', async () => {
      const page = await open();
      const { list } = page;
      expect([list.active, list.disposed]).toEqual([true, false]);
      await page.type('Camping');
      await page.press('Save');

      await page.close();
      expect(list.active).toBe(false);
      await settle(() => page.view.end?.());
      expect([list.disposed, list.save.isRunning]).toEqual([true, false]);
      messenger.send(itemAdded, 'Stove');
      expect([...list.items]).toEqual(['Tent']);
    });

    it('activates a view model that the app keeps, and never ends it', async () => {
      const list = new PackingList();
      const first = await open(list, { dispose: false });
      expect(list.active).toBe(true);
      await first.type('Camping');
      await first.press('Save');
      await first.close();
      await settle(() => first.view.end?.());
      await collectGarbage();
      expect([list.active, list.disposed, list.save.isRunning]).toEqual([false, false, true]);

      messenger.send(itemAdded, 'Stove');
      const second = await open(list, { dispose: false });
      expect([list.active, second.input.value]).toEqual([true, 'Camping']);
      expect(second.items()).toEqual(['Tent', 'Stove']);
      await settle(() => list.finish());
      expect(list.save.result).toBe('Camping');
    });

    it('ends a view model that two views show with the last of them', async () => {
      const list = new PackingList();
      const pages = [await open(list), await open(list)];
      // A render that React has dropped counts as a view until it is collected.
      await collectGarbage();
      const states = [];
      for (const page of pages) {
        await page.close();
        await settle(() => page.view.end?.());
        states.push({ active: list.active, disposed: list.disposed });
      }
      expect(states).toEqual([
        { active: true, disposed: false },
        { active: false, disposed: true },
      ]);
    });

    it('refuses a dispose option that is not a boolean', async () => {
      const container = document.createElement('div');
      const messages = new Set();
      const onError = (error) => messages.add(error.message);
      const options = { dispose: 'no' as never };
      let view: View;
      await settle(() => (view = show(container, () => new PackingList(), { onError, options })));
      await settle(() => view.unmount());
      expect([...messages]).toEqual(['options.dispose must be a boolean, but got "no".']);
    });

    it('leaves no view model and no record after many mounts and unmounts', async () => {
      await collectGarbage();
      const control = await open();
      await collectGarbage();
      const before = [diagnostics(), observersOfSession().length];

      const refs = [];
      for (let i = 0; i < runs(200); i++) {
        refs.push(...(await useAndClose(i % 2 === 0)));
        await control.press('Remove', 1);
      }
      await collectGarbage();

      const survivor = refs.find((ref) => ref.deref());
      expect(survivor && (await findRetainers(survivor))).toBeUndefined();
      expect([diagnostics(), observersOfSession().length]).toEqual(before);
      await settle(() => messenger.send(itemAdded, 'Map'));
      expect(control.items()).toEqual(['Tent', 'Map']);
    });

    it("hands a constructor's error to the framework, and leaves nothing once collected", async () => {
      const refs = [];
      const messages = new Set();
      class Broken extends PackingList {
        constructor() {
          super();
          refs.push(new WeakRef(this));
          throw new Error('No list today');
        }
      }
      await collectGarbage();
      const control = await open();
      await collectGarbage();
      const before = diagnostics();

      await (async () => {
        const container = document.body.appendChild(document.createElement('div'));
        const onError = (error) => {
          // Until its stack is read, an error holds each `this` that was on it.
          void error.stack;
          messages.add(error.message);
        };
        let view: View;
        await settle(() => (view = show(container, () => new Broken(), { onError })));
        await settle(() => view.unmount());
        container.remove();
      })();
      expect([...messages]).toEqual(['No list today']);

      await collectGarbage();
      const survivor = refs.find((ref) => ref.deref());
      expect(survivor && (await findRetainers(survivor))).toBeUndefined();
      expect(diagnostics()).toEqual(before);
      expect(control.list.active).toBe(true);
    });
  });
}
