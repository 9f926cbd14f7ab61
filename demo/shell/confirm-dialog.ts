import { makeViewModel } from 'weakbind';
import { defineView, html } from 'weakbind/dom';

export interface Question {
  readonly title: string;
  readonly detail: string;
  /** The words on the two buttons. */
  readonly yes: string;
  readonly no: string;
}

/** A question that a command can await. Escape, or a newer question, answers it with no. */
export class ConfirmDialog {
  question: Question | null = null;
  #resolve: ((yes: boolean) => void) | undefined;

  constructor() {
    makeViewModel(this);
  }

  get isOpen() {
    return this.question !== null;
  }

  set isOpen(isOpen: boolean) {
    if (!isOpen) this.answer(false);
  }

  ask(question: Question): Promise<boolean> {
    this.answer(false);
    this.question = question;
    return new Promise((resolve) => (this.#resolve = resolve));
  }

  answer(yes: boolean) {
    this.#resolve?.(yes);
    this.#resolve = undefined;
    this.question = null;
  }
}

defineView(
  ConfirmDialog,
  html`<dialog
    class="confirm"
    role="alertdialog"
    aria-labelledby="confirm-title"
    aria-describedby="confirm-detail"
    data-bind="open.modal: isOpen"
  >
    <template data-bind="with: question">
      <div class="stack">
        <h2 id="confirm-title" data-bind="text: title"></h2>
        <p id="confirm-detail" class="muted" data-bind="text: detail"></p>
        <div class="row">
          <button class="push" data-bind="text: no; on.click: $parent.answer(false)"></button>
          <button
            class="primary red"
            data-bind="text: yes; on.click: $parent.answer(true)"
          ></button>
        </div>
      </div>
    </template>
  </dialog>`,
);
