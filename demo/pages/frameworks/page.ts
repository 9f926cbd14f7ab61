import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import * as svelte from 'svelte';
import { createApp } from 'vue';
import { AsyncCommand, own, ViewModel } from 'weakbind';
import { mount, type Converter } from 'weakbind/dom';
import { find, view } from '../../shell/view.js';
import { CoffeeOrder } from './coffee-order.js';
import { LitOrder } from './lit-order.js';
import './page.css';
import html from './page.html?raw';
import { ReactOrder } from './react-order.js';
import SvelteOrder from './svelte-order.svelte';
import VueOrder from './vue-order.vue';

customElements.define('lit-order', LitOrder);

const createPage = view(html);
const json: Converter = { format: (value) => JSON.stringify(value) ?? 'undefined' };

/** React, Vue, Svelte and Angular want to be told when their root goes, so they last for one activation. */
class Showcase extends ViewModel {
  readonly order = new CoffeeOrder();

  /** Angular is large, so the other views do not wait for it. */
  readonly showAngular = new AsyncCommand(this, async (scope: object, { signal }) => {
    const { showInAngular } = await import('./angular-app.js');
    const remove = await showInAngular(find(this.page, '#angular', Element), this.order);
    if (signal.aborted) remove();
    else own(scope, remove);
  });

  constructor(readonly page: Element) {
    super();
  }

  protected override onActivate(scope: object) {
    const { order, page } = this;

    const reactRoot = createRoot(find(page, '#react', Element));
    reactRoot.render(createElement(ReactOrder, { order }));
    own(scope, () => reactRoot.unmount());

    const vueApp = createApp(VueOrder, { order });
    vueApp.mount(find(page, '#vue', Element));
    own(scope, () => vueApp.unmount());

    const target = find(page, '#svelte', Element);
    const svelteApp = svelte.mount(SvelteOrder, { target, props: { order } });
    own(scope, () => svelte.unmount(svelteApp));

    void this.showAngular.execute(scope);
    own(scope, this.showAngular.cancel);

    own(scope, order.brew.cancel);
  }
}

export function open(): Element {
  const page = createPage();
  mount(page, new Showcase(page), { converters: { json } });
  return page;
}
