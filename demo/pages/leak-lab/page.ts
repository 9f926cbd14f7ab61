import { defineView, html } from 'weakbind/dom';
import { LeakLab } from './leak-lab.js';
import './page.css';
import { Panel } from './panels.js';

export const open = () => new LeakLab();

defineView(
  LeakLab,
  html`<div class="page leak-lab">
    <section class="card controls" aria-label="Controls">
      <div class="row">
        <button class="primary" data-bind="command: experiment">Run the experiment</button>
        <button data-bind="command: experiment.cancelCommand">Stop</button>
        <div class="row by-hand">
          <button data-bind="command: open(12)">Open 12</button>
          <button data-bind="command: open(1000)">Open 1,000</button>
          <button data-bind="command: closeAll">Close all</button>
          <button data-bind="command: collect">Make garbage</button>
        </div>
      </div>
      <div class="row">
        <progress
          aria-label="Experiment"
          data-bind="progress: experiment; show: experiment.isRunning"
        ></progress>
        <p class="status" role="status" data-bind="text: status"></p>
      </div>
    </section>

    <div class="lanes">
      <template data-bind="each: lanes">
        <section
          class="card"
          data-bind="attr.id: kind.name; attr.aria-label: kind.title; class: kind.tone"
        >
          <header>
            <h2 data-bind="text: kind.title"></h2>
            <span class="badge" data-bind="text: verdict.text; class: verdict.tone"></span>
          </header>
          <pre class="well" data-bind="text: kind.code"></pre>
          <figure>
            <figcaption>
              <span><b class="alive" data-bind="text: alive | number"></b> in memory</span>
              <span class="key"
                ><span class="open" data-bind="text: panels.length | number"></span> open</span
              >
            </figcaption>
            <div
              class="chart memory"
              role="img"
              aria-label="Panels in memory, over the last 20 seconds"
            >
              <span data-bind="text: chart.top | number"></span>
              <svg viewBox="0 0 40 100" preserveAspectRatio="none">
                <path class="grid" d="M0 0h40M0 50h40M0 100h40" />
                <path class="area" data-bind="attr.d: chart.alive.area" />
                <path class="line" data-bind="attr.d: chart.alive.line" />
                <path class="dotted" data-bind="attr.d: chart.open.line" />
              </svg>
              <span>0</span>
            </div>
          </figure>
          <figure>
            <figcaption>
              <span><b class="ticking" data-bind="text: ticking | number"></b> still ticking</span>
            </figcaption>
            <div
              class="chart"
              role="img"
              aria-label="Open panels that tick, over the last 20 seconds"
            >
              <span>All</span>
              <svg viewBox="0 0 40 100" preserveAspectRatio="none">
                <path class="grid" d="M0 0h40M0 100h40" />
                <path class="area" data-bind="attr.d: chart.ticking.area" />
                <path class="line" data-bind="attr.d: chart.ticking.line" />
              </svg>
              <span>0</span>
            </div>
          </figure>
          <div class="tray" aria-hidden="true" data-bind="class.crowded: isCrowded">
            <template data-bind="each: panels"
              ><template data-bind="view: $item"></template
            ></template>
          </div>
        </section>
      </template>
    </div>

    <section class="card half" aria-labelledby="upload-title">
      <header>
        <h2 id="upload-title">A save that you can cancel</h2>
        <p>One async command drives both buttons and the bar.</p>
      </header>
      <form class="stack" data-bind="command: upload.save">
        <div class="upload">
          <input
            aria-label="Name"
            placeholder="Type a name"
            autocomplete="off"
            data-bind="value: upload.name"
          />
          <button class="primary">Save</button>
          <button type="button" data-bind="command: upload.save.cancelCommand">Cancel</button>
        </div>
        <progress aria-label="Upload" data-bind="progress: upload.save"></progress>
        <p class="status" role="status" data-bind="text: upload.status"></p>
      </form>
    </section>

    <section class="card half" aria-labelledby="method-title">
      <header><h2 id="method-title">How the lab measures</h2></header>
      <p class="muted">
        A page cannot force a collection, so the lab allocates until the browser runs one by itself.
        A
        <code>FinalizationRegistry</code> counts the panels that are freed.
      </p>
      <p class="muted">
        Each dial is an open panel, and its hand turns when it hears the clock. The clock belongs to
        this page, so the leak in the first column ends when you leave.
      </p>
    </section>
  </div>`,
);

// One view serves the three subclasses.
defineView(Panel, html`<span class="panel"><i data-bind="style.rotate: angle"></i></span>`);
