import { defineView, html } from 'weakbind/dom';
import { Face } from './face.js';
import './page.css';

export const open = () => new Face();

defineView(
  Face,
  html`<div class="page face">
    <section class="card stage two-thirds" aria-label="Drawing">
      <svg
        viewBox="-220 -220 440 440"
        role="group"
        aria-label="Face"
        data-bind="svgPointer: pointer; class.blinking: isBlinking; class.surprised: held"
      >
        <defs>
          <radialGradient id="skin" cx="38%" cy="28%" r="80%">
            <stop offset="0" stop-color="#ffe79a" />
            <stop offset="1" stop-color="#f7b042" />
          </radialGradient>
        </defs>
        <ellipse class="shadow" cy="192" rx="110" ry="11" />
        <circle r="168" fill="url(#skin)" />
        <ellipse class="cheek" cx="-106" cy="38" rx="27" ry="18" />
        <ellipse class="cheek" cx="106" cy="38" rx="27" ry="18" />

        <template data-bind="each: layers">
          <g
            class="part"
            tabindex="0"
            role="application"
            aria-describedby="face-keys"
            data-bind="attr.aria-label: name; attr.transform: placement; class.held: isHeld;
            on.pointerdown: $parent.grab($item); on.keydown.left.right.up.down.prevent: nudge($event.key)"
          >
            <template data-bind="if: shape == 'eye'">
              <g class="eye">
                <ellipse rx="32" ry="35" />
                <g class="pupil" data-bind="attr.transform: gaze">
                  <circle r="17" />
                  <circle class="glint" cx="-6" cy="-6" r="5" />
                </g>
              </g>
            </template>
            <template data-bind="if: shape == 'brow'">
              <rect class="handle" x="-38" y="-24" width="76" height="42" />
              <path class="brow" d="M-27 4Q0-11 27 4" data-bind="attr.transform: tilt" />
            </template>
            <template data-bind="if: shape == 'nose'">
              <ellipse class="nose" rx="21" ry="17" />
            </template>
            <template data-bind="if: shape == 'mouth'">
              <g class="mouth">
                <path d="M-54-16Q0-6 54-16C52 46-52 46-54-16Z" />
                <path class="tongue" d="M-26 23Q0 2 26 23Q0 37-26 23Z" />
              </g>
            </template>
          </g>
        </template>
      </svg>
    </section>

    <section class="card third" aria-labelledby="layers-title">
      <header>
        <h2 id="layers-title">Layers, back to front</h2>
        <p id="face-keys">
          Drag a part by mouse or touch, or reach it with <kbd>Tab</kbd> and move it with the arrow
          keys.
        </p>
      </header>
      <ol class="lines">
        <template data-bind="each: layers">
          <li>
            <span data-bind="text: name"></span>
            <span class="badge" data-bind="show: isHeld">Held</span>
            <code
              class="push"
              data-bind="text: $'{position.x | number:0}, {position.y | number:0}'"
            ></code>
          </li>
        </template>
      </ol>
      <p class="muted">
        This list and the drawing are bound to the same array. The part that you hold moves to its
        end, and so comes to the front.
      </p>
      <button data-bind="command: reset">Put the face back</button>
    </section>
  </div>`,
);
