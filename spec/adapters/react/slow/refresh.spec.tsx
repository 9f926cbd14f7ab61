// @vitest-environment jsdom
import { expect, it, vi } from 'vitest';
import { useObserved, useViewModel } from 'weakbind/react';
import { Counter, ticked } from '../../counter.js';
import { render, settle } from '../render.js';

// Fast Refresh drives React through this hook, which must be there before React loads.
const tools = vi.hoisted(() => {
  const tools = { renderer: undefined, root: undefined };
  globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    checkDCE() {},
    inject: (renderer) => {
      tools.renderer = renderer;
      return 1;
    },
    onCommitFiberRoot: (_, root) => (tools.root = root),
  };
  return tools;
});

it('replaces the view model of a component that Fast Refresh updates', async () => {
  const logs = { old: [], edited: [] };
  const version = (name) =>
    function View() {
      const counter = useViewModel(() => new Counter(logs[name]));
      return `${name} ${useObserved(() => counter.count)}`;
    };
  const [Old, Edited] = [version('old'), version('edited')];
  const family = { current: Old };
  tools.renderer.setRefreshHandler((type) =>
    type === Old || type === Edited ? family : undefined,
  );
  const { container } = await render(<Old />);
  await settle(() => ticked.emit());
  expect(container.textContent).toBe('old 1');

  family.current = Edited;
  const update = { updatedFamilies: new Set([family]), staleFamilies: new Set() };
  await settle(() => tools.renderer.scheduleRefresh(tools.root, update));
  expect(container.textContent).toBe('edited 0');
  expect(logs).toEqual({ old: ['activate', 'deactivate', 'dispose'], edited: ['activate'] });
  await settle(() => ticked.emit());
  expect(container.textContent).toBe('edited 1');
});
