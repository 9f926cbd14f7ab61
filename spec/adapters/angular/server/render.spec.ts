// @vitest-environment node
import '@angular/compiler';
import { inject, PendingTasks, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { renderApplication } from '@angular/platform-server';
import { observable, runInAction } from 'mobx';
import { beforeEach, expect, it, vi } from 'vitest';
import { observed } from 'weakbind/angular';
import { converters } from 'weakbind/dom';
import { expectMailboxOnServer } from '../../contract/mailbox-contract.js';
import { PackingList } from '../../contract/packing-list.js';
import { expectCleanRender } from '../../contract/server-contract.js';
import { component } from '../app.js';
import { MailboxView } from '../mailbox-view.js';
import { ARGUMENTS, PackingView } from '../packing-view.js';
import { Stars } from '../stars.js';

// Angular says at each start that this is its build for development.
beforeEach(() => void vi.spyOn(console, 'log').mockImplementation(() => {}));

function render(View, providers = []) {
  const config = { providers: [provideZonelessChangeDetection(), ...providers] };
  // Angular 20.0 gives no context, and takes none.
  const start = (context?) => bootstrapApplication(View, config, context);
  return renderApplication(start, {
    document:
      '<html lang="de"><body><packing-view></packing-view><mailbox-view></mailbox-view></body></html>',
  });
}

const renderList = (create) => render(PackingView, [{ provide: ARGUMENTS, useValue: { create } }]);

it('renders on a server, where it activates nothing and leaves no observer', async () => {
  expect(await expectCleanRender(renderList)).toMatch(/<button disabled[^>]*>Cancel/);
});

it('disposes the view model once the server has rendered it', async () => {
  const list = new PackingList();
  expect(await renderList(() => list)).toContain('Tent');
  expect(list.disposed).toBe(true);
});

it('renders what comes while the server waits, in text and in controls', async () => {
  const order = observable({ name: '', note: '', total: 0, gift: false, stars: 0, secret: 'x' });
  const View = component(
    `<b>{{ name() }}</b>
    <input [wbField]="order" wbFieldKey="name" />
    <input [wbField]="order" wbFieldKey="total" [wbFieldConverter]="number" />
    <input [wbField]="order" wbFieldKey="gift" type="checkbox" />
    <input [wbField]="order" wbFieldKey="secret" type="password" />
    <textarea [wbField]="order" wbFieldKey="note"></textarea>
    <star-rating [wbField]="order" wbFieldKey="stars" />`,
    class {
      order = order;
      number = converters.number;
      name = observed(() => order.name);
      loading = inject(PendingTasks).run(async () => {
        await new Promise((resolve) => setTimeout(resolve, 1));
        const loaded = { name: 'Ann', note: '<i>', total: 1234.5, gift: true, stars: 3 };
        runInAction(() => Object.assign(order, loaded));
      });
    },
    { selector: 'packing-view', imports: [Stars] },
  );
  const html = await render(View);
  expect(html.match(/ (value|checked)="[^"]*"/g)).toEqual([
    ' value="Ann"',
    ' value="1.234,5"',
    ' checked=""',
  ]);
  expect(html).toMatch(/<b>Ann<\/b>.*&lt;i&gt;<\/textarea>.*3 stars/s);
});

it('renders a routed view model, whose resource loads only at reload', async () => {
  await expectMailboxOnServer((create) =>
    render(MailboxView, [{ provide: ARGUMENTS, useValue: { create } }]),
  );
});
