// @vitest-environment jsdom
import { queryObjects } from 'node:v8';
import { expect, it, vi } from 'vitest';
import { defineView, html } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { act, view } from '../view.js';

it('leaves no instance of a class on the heap once its view has gone', async () => {
  class Visit {}
  defineView(Visit, html`<p></p>`);
  const { vm } = view('<template data-bind="view: child"></template>', { child: new Visit() });
  const count = () => queryObjects(Visit, { format: 'count' });
  vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(count()).toBe(1);
  act(() => (vm.child = null));
  await collectGarbage();
  expect(count()).toBe(0);
});
