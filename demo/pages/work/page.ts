import { defineView, html } from 'weakbind/dom';
import { BackgroundWork } from './background-work.js';
import './page.css';

export const open = () => new BackgroundWork();

defineView(
  BackgroundWork,
  html`<div class="page work">
    <section class="card half" aria-labelledby="primes-title">
      <header>
        <h2 id="primes-title">Primes, in a Web Worker</h2>
        <span class="badge green">
          <i class="spinner" data-bind="style.rotate: frames.angle"></i>
          <span id="frames" data-bind="text: frames.perSecond"></span> fps
        </span>
        <p>
          Comlink calls the worker, and each answer updates a row. Cancel ends the worker at once.
        </p>
      </header>
      <div class="row">
        <button class="primary" data-bind="command: primes.search">Count primes</button>
        <button data-bind="command: primes.search.cancelCommand">Cancel</button>
        <p class="status push" role="status" data-bind="text: primes.status"></p>
      </div>
      <progress aria-label="Whole search" data-bind="progress: primes.search"></progress>
      <ul class="lines ranges green">
        <template data-bind="each: primes.ranges; key: millions">
          <li>
            <span data-bind="text: title"></span>
            <progress data-bind="prop.value: searched; attr.aria-label: title"></progress>
            <b data-bind="text: found | number"></b>
          </li>
        </template>
      </ul>
    </section>

    <section class="card half" aria-labelledby="tasks-title">
      <header>
        <h2 id="tasks-title">Three tasks, two plans</h2>
        <p>A composite command starts all three and joins them. A loop awaits one after another.</p>
      </header>
      <div class="row">
        <button class="primary" data-bind="command: plans.together">Side by side</button>
        <button data-bind="command: plans.inSequence">In sequence</button>
      </div>
      <ul class="tasks" data-bind="style.--span: plans.span">
        <template data-bind="each: plans.tasks">
          <li data-bind="class: tone">
            <span data-bind="text: title"></span>
            <span class="muted" data-bind="text: $'{duration | number} ms'"></span>
            <div class="axis"><i data-bind="style.--start: start; style.--end: end"></i></div>
          </li>
        </template>
      </ul>
      <p class="status" role="status" data-bind="text: plans.status"></p>
    </section>

    <section class="card" aria-labelledby="modes-title">
      <header>
        <h2 id="modes-title">Five ways to overlap</h2>
        <p>
          Each run takes 1.5 s. Click several times, to see what becomes of a call that finds its
          command busy.
        </p>
      </header>
      <div class="row">
        <button class="primary" data-bind="on.click: timeline.call">Call all five</button>
        <ul class="row legend push" aria-label="Legend">
          <li class="waiting">waiting</li>
          <li class="running">running</li>
          <li class="completed">completed</li>
          <li class="cancelled">cancelled</li>
          <li class="skipped">skipped</li>
        </ul>
      </div>
      <ul class="modes" data-bind="style.--now: timeline.now; style.--from: timeline.from">
        <template data-bind="each: timeline.modes">
          <li data-bind="attr.id: concurrency">
            <p>
              <code data-bind="text: concurrency"></code>
              <span class="muted" data-bind="text: rule"></span>
            </p>
            <div class="axis">
              <template data-bind="each: calls">
                <i
                  data-bind="class: state; style.--track: track; style.--called: called; style.--started: started; style.--ended: ended"
                ></i>
              </template>
            </div>
            <p class="muted summary" data-bind="text: summary"></p>
          </li>
        </template>
      </ul>
    </section>
  </div>`,
);
