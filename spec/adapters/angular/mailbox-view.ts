import { inject } from '@angular/core';
import { injectViewModel, observed } from 'weakbind/angular';
import type { Mailbox } from '../contract/mailbox.js';
import { component } from './app.js';
import { ARGUMENTS } from './packing-view.js';

export const MailboxView = component(
  `<h1>{{ folder() }}</h1>
  <output>{{ isLoading() }}</output>
  @for (mail of mails(); track mail) {
    <li><button [wbCommand]="mailbox.remove" [wbCommandParameter]="mail">{{ mail }}</button></li>
  }
  <footer>
    <p>{{ question() }}</p>
    <button (click)="mailbox.confirm.answer(true)">Yes</button>
  </footer>`,
  class {
    readonly mailbox = injectViewModel<Mailbox>(
      inject(ARGUMENTS).create,
      inject(ARGUMENTS).options,
    );
    readonly folder = observed(() => this.mailbox.folder);
    readonly isLoading = observed(() => this.mailbox.mails.isLoading);
    readonly mails = observed(() => this.mailbox.mails.value);
    readonly question = observed(() => this.mailbox.confirm.question);
  },
  { selector: 'mailbox-view' },
);
