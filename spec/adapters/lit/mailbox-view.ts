import { html, LitElement } from 'lit';
import { command, observed, ViewModelController } from 'weakbind/lit';
import type { Mailbox } from '../contract/mailbox.js';

export class MailboxView extends LitElement {
  readonly #mailbox: ViewModelController<Mailbox>;

  constructor(create, options) {
    super();
    this.#mailbox = new ViewModelController(this, create, options);
  }

  override render() {
    const mailbox = this.#mailbox.value;
    const { mails, confirm, remove } = mailbox;
    const row = (mail: string) =>
      html`<li><button ${command(remove, { parameter: () => mail })}>${mail}</button></li>`;
    return html`
      <h1>${observed(() => mailbox.folder)}</h1>
      <output>${observed(() => mails.isLoading)}</output>
      ${observed(() => mails.value?.map(row))}
      <footer>
        <p>${observed(() => confirm.question)}</p>
        <button @click=${() => confirm.answer(true)}>Yes</button>
      </footer>
    `;
  }
}

customElements.define('mailbox-view', MailboxView);
