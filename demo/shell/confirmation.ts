import { Interaction } from 'weakbind';
import { defineView, html } from 'weakbind/dom';

export interface Question {
  readonly title: string;
  readonly detail: string;
  /** The words on the two buttons. */
  readonly yes: string;
  readonly no: string;
}

export const discardChanges: Question = {
  title: 'Discard your changes?',
  detail: 'What you changed here has not been saved.',
  yes: 'Discard',
  no: 'Keep editing',
};

/** A question that a command awaits. The class is here only to have a view. */
export class Confirmation extends Interaction<Question, boolean> {}

defineView(
  Confirmation,
  html`<dialog
    class="confirm"
    role="alertdialog"
    data-bind="open.modal: isOpen; on.keydown.escape.prevent: answer(false);
      attr.aria-label: question.title; attr.aria-description: question.detail"
  >
    <div class="stack">
      <h2 data-bind="text: question.title"></h2>
      <p class="muted" data-bind="text: question.detail"></p>
      <div class="row">
        <button class="push" data-bind="text: question.no; on.click: answer(false)"></button>
        <button class="primary red" data-bind="text: question.yes; on.click: answer(true)"></button>
      </div>
    </div>
  </dialog>`,
);
