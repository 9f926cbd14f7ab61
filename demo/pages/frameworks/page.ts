import { defineView, html } from 'weakbind/dom';
import { LitOrder } from './lit-order.js';
import './page.css';
import { Showcase } from './showcase.js';

customElements.define('lit-order', LitOrder);

export const open = () => new Showcase();

defineView(
  Showcase,
  html`<div class="page frameworks">
    <section class="card third" aria-labelledby="html-title">
      <header>
        <h2 id="html-title">Plain HTML</h2>
        <code class="badge">weakbind/dom</code>
      </header>
      <form data-bind="command: order.brew">
        <label class="field"><span>Name</span><input data-bind="value: order.name" /></label>
        <div class="cups">
          <button type="button" aria-label="Fewer" data-bind="command: order.fewer">−</button>
          <output aria-label="Cups" data-bind="text: order.cups"></output>
          <button type="button" aria-label="More" data-bind="command: order.more">+</button>
        </div>
        <button class="primary">Order</button>
        <button type="button" data-bind="command: order.brew.cancelCommand">Cancel</button>
        <progress aria-label="Brewing" data-bind="progress: order.brew"></progress>
        <p class="status" role="status" data-bind="text: order.status"></p>
      </form>
    </section>

    <section class="card third blue" aria-labelledby="react-title">
      <header>
        <h2 id="react-title">React</h2>
        <code class="badge">weakbind/react</code>
      </header>
      <div id="react" data-bind="embed: react"></div>
    </section>

    <section class="card third green" aria-labelledby="vue-title">
      <header>
        <h2 id="vue-title">Vue</h2>
        <code class="badge">weakbind/vue</code>
      </header>
      <div id="vue" data-bind="embed: vue"></div>
    </section>

    <section class="card third amber" aria-labelledby="lit-title">
      <header>
        <h2 id="lit-title">Lit</h2>
        <code class="badge">weakbind/lit</code>
      </header>
      <lit-order data-bind="prop.order: order"></lit-order>
    </section>

    <section class="card third red" aria-labelledby="svelte-title">
      <header>
        <h2 id="svelte-title">Svelte</h2>
        <code class="badge">weakbind/svelte</code>
      </header>
      <div id="svelte" data-bind="embed: svelte"></div>
    </section>

    <section class="card third pink" aria-labelledby="angular-title">
      <header>
        <h2 id="angular-title">Angular</h2>
        <code class="badge">weakbind/angular</code>
      </header>
      <div id="angular" data-bind="embed: angular"></div>
    </section>

    <section class="card grey" aria-labelledby="state-title">
      <header>
        <h2 id="state-title">The view model</h2>
        <code class="badge">CoffeeOrder</code>
      </header>
      <ul class="lines well state">
        <li><code>name</code><code data-bind="text: order.name | json"></code></li>
        <li><code>cups</code><code data-bind="text: order.cups"></code></li>
        <li>
          <code>brew.isRunning</code><code data-bind="text: order.brew.isRunning | json"></code>
        </li>
        <li>
          <code>brew.progress?.done</code
          ><code data-bind="text: order.brew.progress.done | json"></code>
        </li>
      </ul>
    </section>
  </div>`,
);
