import '@angular/compiler';
import { ChangeDetectionStrategy, Component, inject, InjectionToken } from '@angular/core';
import { CommandDirective, FieldDirective } from 'weakbind/angular';
import { injectCommand, injectViewModel, observed } from 'weakbind/angular';
import type { PackingList } from '../contract/packing-list.js';

export const ARGUMENTS = new InjectionToken<{ create; options? }>('arguments');

@Component({
  selector: 'packing-view',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [CommandDirective, FieldDirective],
  template: `
    <h1>{{ title() }}</h1>
    <input
      [wbField]="list"
      wbFieldKey="name"
      [wbFieldValidation]="list.validation"
      #name="wbField"
    />
    <output>{{ name.message() }}</output>
    <button [wbCommand]="list.save">Save</button>
    <button (click)="save.cancel()" [disabled]="!save.isRunning()">Cancel</button>
    <progress [attr.value]="save.progress()?.fraction ?? 0"></progress>
    <ul>
      @for (item of items(); track item) {
        <li>
          <span>{{ item }}</span>
          <button [wbCommand]="list.remove" [wbCommandParameter]="item">Remove</button>
        </li>
      }
    </ul>
  `,
})
export class PackingView {
  readonly list = injectViewModel<PackingList>(inject(ARGUMENTS).create, inject(ARGUMENTS).options);
  readonly title = observed(() => this.list.title);
  readonly items = observed(() => this.list.items);
  readonly save = injectCommand(this.list.save);
}
