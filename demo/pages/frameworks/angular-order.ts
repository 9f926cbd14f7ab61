import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { CommandDirective, FieldDirective, observed } from 'weakbind/angular';
import { CoffeeOrder } from './coffee-order.js';

@Component({
  selector: 'angular-order',
  imports: [CommandDirective, FieldDirective],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form [wbCommand]="order.brew">
      <label class="field"><span>Name</span><input [wbField]="order" wbFieldKey="name" /></label>
      <div class="cups">
        <button type="button" aria-label="Fewer" [wbCommand]="order.fewer">−</button>
        <output aria-label="Cups">{{ cups() }}</output>
        <button type="button" aria-label="More" [wbCommand]="order.more">+</button>
      </div>
      <button class="primary">Order</button>
      <button type="button" [wbCommand]="order.brew.cancelCommand">Cancel</button>
      <progress aria-label="Brewing" [value]="fraction()"></progress>
      <p class="status" role="status">{{ status() }}</p>
    </form>
  `,
})
export class AngularOrder {
  readonly order = inject(CoffeeOrder);
  readonly cups = observed(() => this.order.cups);
  readonly status = observed(() => this.order.status);
  readonly fraction = observed(() => this.order.brew.progress?.fraction ?? 0);
}
