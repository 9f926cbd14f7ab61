// Builds the examples of the Angular page ahead of time, from the packed package, and uses them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launch } from '../browser/support/browsers.js';
import { AngularApp, lowestPeers } from './angular/angular-app.js';
import { readPage } from './support/pages.js';
import { checkout } from './support/shell.js';
import { unpack } from './support/unpack.js';

const examples = Object.fromEntries(
  readPage('docs/angular.md').blocks.map(({ code }) => [/^\/\/ (\S+)/.exec(code)[1], code]),
);
const examplesWithoutMaterial = Object.fromEntries(
  Object.entries(examples).filter(([, code]) => !code.includes('@angular/material')),
);

/** The demo compiles its Angular view in the browser, so only this checks the view's template. */
const demoFiles = Object.fromEntries(
  ['pages/frameworks/angular-order.ts', 'pages/frameworks/coffee-order.ts', 'shell/time.ts'].map(
    (name) => [`demo/${name}`, readFileSync(join(checkout, 'demo', name), 'utf8')],
  ),
);

const main = ({ zones, material }) => `
  ${zones ? "import 'zone.js';" : ''}
  import { Component, signal, VERSION } from '@angular/core';
  import { provide${zones ? 'Zone' : 'Zoneless'}ChangeDetection as changeDetection } from '@angular/core';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { diagnostics } from 'weakbind';
  import { EmployeeCard } from './employee-card.js';
  import { Guests } from './guests.js';
  ${material ? "import { BookingForm } from './booking-form.js';" : ''}

  @Component({
    selector: 'app-root',
    imports: [EmployeeCard, Guests, ${material ? 'BookingForm' : ''}],
    template: \`
      <h1>Angular {{ version }}</h1>
      <button (click)="shown.set(!shown())">Toggle</button>
      @if (shown()) {
        <app-guests /> <app-employee-card [id]="7" /> ${material ? '<app-booking-form />' : ''}
      }\`,
  })
  class App {
    version = VERSION.major;
    shown = signal(true);
  }

  Object.assign(window, { diagnostics });
  bootstrapApplication(App, { providers: [changeDetection()] });`;

/** Each is on a line of its own, and only the first is right. */
const mistakes = [
  '<i [wbCommand]="list.remove" wbCommandParameter="Ann"></i>',
  '<i [wbCommand]="list.remove" [wbCommandParameter]="1"></i>',
  '<i [wbCommand]="list.remove" [wbCommandParameter]="null"></i>',
  '<i [wbCommand]="list.validation.reset"></i>',
  '<input [wbField]="list" wbFieldKey="adress" />',
  '<input [wbField]="list" />',
  '<input [wbField]="list" wbFieldKey="guests" [wbFieldConverter]="converters.number" />',
  '<input [wbField]="list" wbFieldKey="address" wbFieldOn="blur" />',
];
const mistaken = `import { Component } from '@angular/core'; import { converters } from 'weakbind/dom'; import { CommandDirective, FieldDirective } from 'weakbind/angular'; import { GuestList } from './guest-list.js'; @Component({ imports: [CommandDirective, FieldDirective], template: \`${mistakes.join('\n')}\` })
  export class Mistaken { list = new GuestList(); converters = converters; }`;

let browser;
beforeAll(async () => void (browser = await launch('chromium')));
afterAll(() => browser?.close());

/** Opens a built app. Requests wait in `requests` until the test answers them. */
async function open({ folder }: AngularApp) {
  const server = await preview({ root: folder, preview: { host: '127.0.0.1', port: 0 } });
  const page = await browser.newPage({ locale: 'en-GB' });
  const [problems, requests] = [[], []];
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(problems).toEqual([]);
  });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => /error|warning/.test(line.type()) && problems.push(line.text()));
  await page.route('**/staff/7/name', (route) => route.fulfill({ body: 'Ann Lee' }));
  await page.route(/invitations|bookings/, (route) => void requests.push(route));
  await page.goto(server.resolvedUrls.local[0]);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  return { page, requests, button };
}

const soon = (read) => expect.poll(read, { timeout: 30_000 });

const newest = new AngularApp(unpack().app, checkout);
const lowest = new AngularApp(unpack().app, lowestPeers);

describe.each([
  {
    name: 'the newest Angular, with no zones',
    app: newest,
    major: 21,
    zones: false,
    material: true,
  },
  { name: 'the lowest Angular, with zones', app: lowest, major: 20, zones: true, material: false },
])('an app on $name', ({ app, major, zones, material }) => {
  beforeAll(async () => {
    const files = material ? { ...examples, ...demoFiles } : examplesWithoutMaterial;
    expect(app.compile({ ...files, 'main.ts': main({ zones, material }) })).toEqual([]);
    await app.bundle();
  });

  it('validates an address, cancels an invitation, sends one and removes the guest', async () => {
    const { page, requests, button } = await open(app);
    await page.getByRole('heading', { name: `Angular ${major}` }).waitFor();
    const enabled = () =>
      page.locator('app-guests button:enabled:not([aria-disabled])').allInnerTexts();
    await soon(enabled).toEqual([]);
    const input = page.getByLabel('E-mail');
    await input.fill('ann');
    await input.blur();
    await soon(() => page.getByRole('alert').innerText()).toMatch(/mail/);
    await input.fill('ann@example.com');
    await soon(enabled).toEqual(['Invite']);

    await input.press('Enter');
    await soon(() => requests.length).toBe(1);
    await button('Cancel').click();
    await button('Invite').click();
    await soon(() => requests.length).toBe(2);
    await requests[1].fulfill({ body: '' });
    await soon(() => page.locator('li').allInnerTexts()).toEqual(['ann@example.com Remove']);
    await button('Remove').click();
    await soon(() => page.locator('li').count()).toBe(0);
  });

  it('activates with the inputs set, and leaves no record of components that have gone', async () => {
    const { page, button } = await open(app);
    const records = async () => {
      await page.requestGC();
      return page.evaluate('diagnostics().subscriptions');
    };
    await page.getByRole('heading', { name: 'Ann Lee' }).waitFor();
    expect(await records()).toBeGreaterThan(0);
    await button('Toggle').click();
    await soon(records).toBe(0);
  });

  it('does not compile a wrong parameter, command, key, converter or option', () => {
    const errors = app.compile({
      'guest-list.ts': examples['guest-list.ts'],
      'mistaken.ts': mistaken,
    });
    const wrongLines = mistakes.map((_, index) => `mistaken.ts:${index + 1}`).slice(1);
    expect([...new Set(errors.map((error) => error.split(': ')[0]))].sort()).toEqual(wrongLines);
    expect(errors).toContainEqual(
      expect.stringMatching(/^mistaken.ts:2: Type 'number' is not assignable to type 'string'/),
    );
  });

  if (material) {
    it("binds Angular Material's controls", async () => {
      const { page, requests, button } = await open(app);
      const deposit = page.getByLabel('Deposit');
      const error = () => page.locator('mat-error').allInnerTexts();
      await soon(() => button('Book').isDisabled()).toBe(true);
      await deposit.fill('12');
      await deposit.blur();
      await soon(error).toEqual([expect.stringContaining('50')]);
      await deposit.fill('1200.5');
      await deposit.blur();
      await soon(error).toEqual([]);
      expect(await deposit.inputValue()).toBe('€1,200.50');

      await page.getByRole('combobox', { name: 'Room' }).click();
      await page.getByRole('option', { name: 'Double' }).click();
      await page.getByLabel('Breakfast').check();
      await button('Book').click();
      await soon(() => requests[0]?.request().postData()).toBe('double,true,1200.5');
    });
  }
});
