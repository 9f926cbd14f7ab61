import { makeViewModel, type Messenger } from 'weakbind';
import { confirm } from './messages.js';

/** Answers the `confirm` query with whatever the user chooses in a dialog. */
export class Confirmation {
  question: string | undefined = undefined;
  #resolve: ((answer: boolean) => void) | undefined;

  constructor(messenger: Messenger) {
    makeViewModel(this);
    messenger.answer(this, confirm, this.ask);
  }

  get isOpen() {
    return this.question !== undefined;
  }

  set isOpen(isOpen: boolean) {
    if (!isOpen) this.answer(false);
  }

  ask(question: string) {
    this.question = question;
    return new Promise<boolean>((resolve) => (this.#resolve = resolve));
  }

  answer(yes: boolean) {
    this.question = undefined;
    this.#resolve?.(yes);
  }
}
