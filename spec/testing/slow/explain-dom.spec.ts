// @vitest-environment jsdom
import { describe, expect, it, onTestFinished } from 'vitest';
import { failureOf } from '../failure.js';

class Panel {
  refresh() {}
}

const keptNodes = new Set();

/** The failure for a panel that `leak` has been given. */
const failureAfter = (leak: (panel: Panel) => unknown) =>
  failureOf(() => {
    const panel = new Panel();
    leak(panel);
    return panel;
  });

describe('a path through the DOM', () => {
  it('names the event of a forgotten listener, and tells how to end it', async () => {
    const listening = new AbortController();
    onTestFinished(() => listening.abort());
    const { path, advice } = await failureAfter((panel) =>
      document.addEventListener('keydown', panel.refresh.bind(panel), { signal: listening.signal }),
    );
    expect(path).toBe('document → "keydown" listener (bound function) → bound this → Panel');
    expect(advice).toContain('add it with listen(owner');
  });

  it('names a listener on the window, and the file of a closure with no name', async () => {
    const { path } = await failureAfter((panel) =>
      window.addEventListener('resize', () => panel.refresh(), { once: true }),
    );
    window.dispatchEvent(new Event('resize'));
    expect(path).toBe(
      'window → "resize" listener (closure in explain-dom.spec.ts) → panel → Panel',
    );
  });

  it('shows nodes as the user knows them', async () => {
    onTestFinished(() => keptNodes.clear());
    const { path } = await failureAfter((panel) => {
      const view = Object.assign(document.createElement('div'), { panel });
      keptNodes.add(view.appendChild(document.createElement('button')));
    });
    expect(path).toBe(
      'scope of explain-dom.spec.ts → keptNodes (Set) → HTMLButtonElement → parentNode (HTMLDivElement) → panel → Panel',
    );
  });
});
