import { describe, expect, it } from 'vitest';
import { collectGarbage } from 'weakbind/testing';
import { atEndOfTest } from '../../support/clean-ups.js';
import { noting, retainersOf } from '../counter.js';
import { settle as settleTasks } from '../settle.js';
import type { Framework } from './contract.js';
import { Mailbox, type Load } from './mailbox.js';

/** What `Router`, `Resource`, `Interaction` and `per` do under every framework. */
export function describeMailbox(
  name: string,
  { show, settle }: Framework<Mailbox>,
  { dropsRenders = false } = {},
) {
  async function open(mailbox = new Mailbox(), options = undefined) {
    const container = document.body.appendChild(document.createElement('div'));
    // Emptied at the end, since React 18 keeps the props of its last root.
    const given = [mailbox];
    let view;
    await settle(() => (view = show(container, itemOf(given), { options })));
    await settle(() => {});
    const all = (selector) => [...(view.root?.() ?? container).querySelectorAll(selector)];
    async function close() {
      forget();
      await settle(() => view.unmount());
      container.remove();
      given.pop();
    }
    const forget = atEndOfTest(close);
    return {
      mailbox,
      close,
      texts: (selector) => all(selector).map((it) => it.textContent.trim()),
      rows: () => all('li button').map((it) => `${it.disabled} ${it.getAttribute('aria-busy')}`),
      press: (selector, index = 0) => settle(() => all(selector)[index].click()),
      answer: (mails) => settle(() => mailbox.loads.at(-1).resolve(mails)),
    };
  }

  /** Leaves a page while it has a load under way and a question open. */
  async function leaveBusy(mailbox: Mailbox, options = undefined) {
    const page = await open(mailbox, options);
    await page.answer(['a']);
    await page.press('li button');
    await settle(() => mailbox.router.go('/sent'));
    expect([page.texts('p'), page.texts('output')]).toEqual([['Remove a?'], ['true']]);
    await page.close();
  }

  describe(`a routed view model under ${name}`, () => {
    it('loads once when it is shown, and follows the router', async () => {
      const { mailbox, texts, answer } = await open();
      expect(texts('h1, output, li')).toEqual(['inbox', 'true']);
      await answer(['a', 'b']);
      expect(texts('h1, output, li')).toEqual(['inbox', 'false', 'a', 'b']);
      await settle(() => mailbox.router.go('/slow'));
      await settle(() => mailbox.router.go('/sent'));
      await answer(['c']);
      expect(texts('h1, output, li')).toEqual(['sent', 'false', 'c']);
      expect(mailbox.loads.map(summary)).toEqual(['inbox', 'slow aborted', 'sent']);
    });

    it('makes only its own row busy while a question waits for its answer', async () => {
      const { mailbox, texts, rows, press, answer } = await open();
      await answer(['a', 'b']);
      await press('li button', 1);
      expect([rows(), texts('p')]).toEqual([['false null', 'true true'], ['Remove b?']]);
      await press('footer button');
      expect([rows(), texts('p')]).toEqual([['false null', 'false null'], ['']]);
      expect(mailbox.remove.result).toBe(true);
    });

    it('aborts the load and dismisses the question of a kept view model, and resumes', async () => {
      const mailbox = new Mailbox();
      await leaveBusy(mailbox, { dispose: false });
      expect([mailbox.disposed, mailbox.remove.isRunning]).toEqual([false, false]);
      // A render that React has dropped observes for a second, or until it is collected.
      if (dropsRenders) await collectGarbage();
      const { texts, press } = await open(mailbox, { dispose: false });
      expect(mailbox.loads.map(summary)).toEqual(['inbox', 'sent aborted', 'sent']);
      await press('li button');
      expect(texts('p')).toEqual(['Remove a?']);
    });

    it('is freed when it is left with a load under way and a question open', async () => {
      const [refs, loads] = [[], []];
      await leaveBusy(noting(refs, new Mailbox(loads)));
      const control = await open();
      expect(await retainersOf(refs)).toEqual([]);
      await control.answer(['a']);
      expect([control.texts('li'), loads.length]).toEqual([['a'], 2]);
    });
  });
}

const itemOf = (given: Mailbox[]) => () => given[0];
const summary = ({ folder, signal }: Load) => (signal.aborted ? `${folder} aborted` : folder);

/** The same view on a server, where only `reload` loads. */
export async function expectMailboxOnServer(render: (create) => string | Promise<string>) {
  const [refs, loads] = [[], []];
  async function serve(reloads: boolean) {
    const mailbox = noting(refs, new Mailbox(loads));
    await mailbox.router.go('/sent');
    if (reloads) {
      const reloaded = mailbox.mails.reload.execute();
      loads[0].resolve(['a']);
      await reloaded;
    }
    const html = await render(itemOf([mailbox]));
    await settleTasks();
    return html.replace(/<[^>]*>/g, ' ').match(/\b(sent|true|false|a)\b/g);
  }
  expect([await serve(false), loads.length]).toEqual([['sent', 'true'], 0]);
  expect([await serve(true), loads.length]).toEqual([['sent', 'false', 'a'], 1]);
  const control = new Mailbox();
  expect(await retainersOf(refs)).toEqual([]);
  expect(control.folder).toBe('inbox');
}
