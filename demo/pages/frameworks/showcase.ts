import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import * as svelte from 'svelte';
import { createApp } from 'vue';
import { makeViewModel, own, ViewModel } from 'weakbind';
import type { EmbeddedApp } from '../../shell/embed.js';
import { CoffeeOrder } from './coffee-order.js';
import { ReactOrder } from './react-order.js';
import SvelteOrder from './svelte-order.svelte';
import VueOrder from './vue-order.vue';

/** These frameworks want to be told when their root goes, so each gives its end to `scope`. */
export class Showcase extends ViewModel {
  readonly order = new CoffeeOrder();

  readonly react: EmbeddedApp = (container, scope) => {
    const root = createRoot(container);
    root.render(createElement(ReactOrder, { order: this.order }));
    own(scope, () => root.unmount());
  };

  readonly vue: EmbeddedApp = (container, scope) => {
    const app = createApp(VueOrder, { order: this.order });
    app.mount(container);
    own(scope, () => app.unmount());
  };

  readonly svelte: EmbeddedApp = (target, scope) => {
    const app = svelte.mount(SvelteOrder, { target, props: { order: this.order } });
    own(scope, () => svelte.unmount(app));
  };

  /** Angular is large, so the other views do not wait for it. If the page has gone, `own` ends it at once. */
  readonly angular: EmbeddedApp = async (container, scope) => {
    const { showInAngular } = await import('./angular-app.js');
    own(scope, await showInAngular(container, this.order));
  };

  constructor() {
    super();
    makeViewModel(this);
  }

  protected override onActivate(scope: object) {
    own(scope, this.order.brew.cancel);
  }
}
