import { html, LitElement } from 'lit';
import { command, field, observed, ViewModelController } from 'weakbind/lit';
import type { PackingList } from '../contract/packing-list.js';

export class PackingView extends LitElement {
  readonly controller: ViewModelController<PackingList>;

  constructor(create: () => PackingList, options?) {
    super();
    this.controller = new ViewModelController(this, create, options);
  }

  render() {
    const list = this.controller.value;
    const row = (item) => html`
      <li>
        <span>${item}</span>
        <button ${command(list.remove, { parameter: () => item })}>Remove</button>
      </li>
    `;
    return html`
      <h1>${observed(() => list.title)}</h1>
      <input ${field(list, 'name', { validation: list.validation })} />
      <output>${observed(() => list.validation.field('name').message)}</output>
      <button ${command(list.save)}>Save</button>
      <button ${command(list.save.cancelCommand)}>Cancel</button>
      <progress value=${observed(() => list.save.progress?.fraction ?? 0)}></progress>
      <ul>
        ${observed(() => list.items.map(row))}
      </ul>
    `;
  }
}

customElements.define('packing-view', PackingView);
