// Lit tracks no state, so each edit renders the list again.
import { html, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { everyTenth, swapped, without } from '../edits.js';

const idOf = (row) => row.id;

function editing(table, template) {
  const app = {
    rows: [],
    set(rows) {
      app.rows = rows;
      render(template(rows), table);
    },
    append: (data) => app.set(app.rows.concat(data)),
    update() {
      everyTenth(app.rows, (row) => (row.label += '!'));
      app.set(app.rows);
    },
    swap: (a, b) => app.set(swapped(app.rows, a, b)),
    remove: (index) => app.set(app.rows.toSpliced(index, 1)),
  };
  return app;
}

export function tuned(table) {
  let selected;
  function select(row) {
    selected = row;
    app.set(app.rows);
  }
  // prettier-ignore
  const show = (row) => html`<tr class=${row === selected ? 'selected' : ''}><td>${row.id}</td><td><a @click=${() => select(row)}>${row.label}</a></td><td><button @click=${() => app.set(without(app.rows, row))}>x</button></td></tr>`;
  // prettier-ignore
  const app = editing(table, (rows) => html`<tbody>${repeat(rows, idOf, show)}</tbody>`);
  return app;
}

export function everyday(table) {
  let picked = '';
  function pick(row) {
    picked = row.id;
    app.set(app.rows);
  }
  // prettier-ignore
  const show = (row) => html`<tr @click=${() => pick(row)}><td>${row.id}</td><td>${row.label}</td></tr>`;
  // prettier-ignore
  const app = editing(table, (rows) => html`<caption>${picked}</caption><tbody>${repeat(rows, idOf, show)}</tbody>`);
  return app;
}
