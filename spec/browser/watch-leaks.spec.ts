// No collection is forced here, and the clock is real. The leaking screen and the sound ones share a
// page, so the warning about the first shows that there were collections enough to warn of the rest.
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { serve } from './support/dev-server.js';
import { browserNames } from './support/test-page.js';
import { launch } from './support/browsers.js';

const main = `
  import { makeViewModel, own, ViewModel } from 'weakbind';
  import { mount } from 'weakbind/dom';

  window.warnings = [];
  console.warn = (text) => warnings.push(text);

  class Screen extends ViewModel {
    ticks = 0;
    constructor() {
      super();
      makeViewModel(this);
    }
    tick() {
      this.ticks++;
    }
  }
  class Leaking extends Screen {
    onActivate() {
      setInterval(() => this.tick(), 1000);
    }
  }
  class Mended extends Screen {
    onActivate(scope) {
      const timer = setInterval(() => this.tick(), 1000);
      own(scope, () => clearInterval(timer));
    }
  }
  class Disposed extends Mended {}
  class Kept extends Mended {}
  class Tab extends Mended {}

  const kept = [];
  function visit(screen, leave, options) {
    const root = document.body.appendChild(document.createElement('button'));
    root.dataset.bind = 'text: ticks; on.click: tick';
    const mounted = mount(root, screen, options);
    root.focus();
    setTimeout(() => {
      root.remove();
      leave?.(root, mounted);
    }, 100);
  }

  // Garbage lives long enough to reach the old generation, as an app's does.
  const garbage = [];
  let turn = 0;
  setInterval(() => {
    garbage[turn % 10] = Array.from({ length: 100_000 }, (_, index) => ({ index }));
    if (turn++ % 2) return;
    visit(new Mended());
    visit(new Disposed(), (_, mounted) => mounted.dispose());
    if (turn > 16) return;
    visit(new Kept(), (root) => kept.push(weakbind.inspect(root).viewModel), { dispose: false });
    visit(new Tab(), (root) => kept.push(root));
    // Later than the others, which would otherwise not yet be due when it is named.
    setTimeout(() => visit(new Leaking()), 3000);
  }, 100);`;

let server;

beforeAll(async () => {
  server = await serve({ 'main.ts': main }, { paths: ['index.html'] });
});
afterAll(() => server?.close());

it.each(browserNames)(
  'in %s, names a screen that a timer holds, and no screen that is mended or kept',
  async (name) => {
    const browser = await launch(name);
    onTestFinished(() => browser.close());
    const page = await (await browser.newContext()).newPage();
    await page.goto(server.url);
    const warnings = () => page.evaluate(() => window.warnings ?? []);
    await expect.poll(warnings, { timeout: 170_000, interval: 1000 }).not.toEqual([]);
    expect(await warnings()).toEqual([
      expect.stringMatching(/^weakbind: [5-8] instances of Leaking are still alive/),
    ]);
  },
);
