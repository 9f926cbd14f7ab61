import { defineView, html } from 'weakbind/dom';
import { LiveFeed } from './live-feed.js';
import './page.css';

export const open = () => new LiveFeed();

defineView(
  LiveFeed,
  html`<div class="page feed">
    <section class="card two-thirds green" aria-labelledby="readings-title">
      <header>
        <h2 id="readings-title">Readings</h2>
        <span
          class="badge"
          role="status"
          data-bind="text: gauge.state.text; class: gauge.state.tone"
        ></span>
        <p>Only readings of the size that you set get through, until you press <kbd>Esc</kbd>.</p>
      </header>
      <div class="row">
        <label class="minimum">
          <span>At least</span>
          <input type="range" min="0" max="90" step="5" data-bind="value: gauge.minimum" />
          <b aria-hidden="true" data-bind="text: gauge.minimum"></b>
        </label>
        <button class="push" data-bind="command: gauge.watch">Resume</button>
        <button data-bind="command: gauge.watch.cancelCommand">Stop</button>
      </div>
      <ol class="bars" aria-label="Latest readings" data-bind="style.--minimum: gauge.minimum">
        <template data-bind="each: gauge.bars">
          <li data-bind="style.--size: size"><span data-bind="text: size"></span></li>
        </template>
      </ol>
    </section>

    <section class="card third amber" aria-labelledby="pings-title">
      <header>
        <h2 id="pings-title">Keep-alive</h2>
        <span class="badge" data-bind="text: $'{pings.shown} sent'"></span>
        <p>After 2 s of silence the page pings the server, and again after each further 2 s.</p>
      </header>
      <label class="check"
        ><input type="checkbox" data-bind="checked: connection.isSilent" />Silence the
        readings</label
      >
      <ol class="lines log" aria-live="polite" data-empty="No ping so far.">
        <template data-bind="each: pings.lines">
          <li><span data-bind="text: text"></span><time data-bind="text: time"></time></li>
        </template>
      </ol>
    </section>

    <section class="card third" aria-labelledby="bursts-title">
      <header>
        <h2 id="bursts-title">Bursts</h2>
        <span
          class="badge"
          data-bind="text: $'{messages.shown} of {messages.received} shown'"
        ></span>
        <p>Eight messages come in half a second. Only the last of them is shown.</p>
      </header>
      <div class="row">
        <button class="primary" data-bind="on.click: connection.sendBurst">Send a burst</button>
      </div>
      <ol class="lines log" aria-live="polite" data-empty="No message so far.">
        <template data-bind="each: messages.lines">
          <li><span data-bind="text: text"></span><time data-bind="text: time"></time></li>
        </template>
      </ol>
    </section>

    <section class="card third red" aria-labelledby="alerts-title">
      <header>
        <h2 id="alerts-title">Alerts</h2>
        <span class="badge" data-bind="text: $'{alerts.shown} of {alerts.received} shown'"></span>
        <p>An alert is shown once, however often it repeats, until it has stayed away for 10 s.</p>
      </header>
      <div class="row">
        <button data-bind="on.click: connection.raise('Disk full')">Disk full</button>
        <button data-bind="on.click: connection.raise('Fan stopped')">Fan stopped</button>
      </div>
      <ol class="lines log" aria-live="polite" data-empty="No alert so far.">
        <template data-bind="each: alerts.lines">
          <li><span data-bind="text: text"></span><time data-bind="text: time"></time></li>
        </template>
      </ol>
    </section>

    <section class="card third blue" aria-labelledby="orders-title">
      <header>
        <h2 id="orders-title">Polling</h2>
        <span class="badge" data-bind="text: $'{orders.shown} of {orders.received} shown'"></span>
        <p>
          Every 2 s the server lists its five newest orders. Each is shown once, and the page
          remembers only the last 20.
        </p>
      </header>
      <ol class="lines log" data-empty="No order so far.">
        <template data-bind="each: orders.lines">
          <li><span data-bind="text: text"></span><time data-bind="text: time"></time></li>
        </template>
      </ol>
    </section>
  </div>`,
);
