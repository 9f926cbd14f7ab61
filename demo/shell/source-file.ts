import { defineView, html } from 'weakbind/dom';
import { highlight } from './highlight.js';

/** Each file gets a new view when it is picked, so it starts at its top. */
export class SourceFile {
  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  get tokens() {
    return highlight(this.text);
  }
}

// prettier-ignore
defineView(
  SourceFile,
  html`<pre tabindex="0" role="region" data-bind="attr.aria-label: name"><code><template data-bind="each: tokens"><span data-bind="text: text; class: kind"></span></template></code></pre>`,
);
