import { observable } from 'mobx';
import { AsyncCommand, Draft, makeViewModel, RelayCommand } from 'weakbind';
import type { Router } from 'weakbind/router';
import { Validation } from 'weakbind/validation';
import { AddressEditor } from './address-editor.js';
import { orders } from './order-store.js';
import { amountOf, orderRules, prices, totalOf, type Line, type Order } from './order.js';

/** Edits a deep draft, so nothing in the order changes until the server agrees. */
export class OrderEditor {
  readonly stores = [orders.store];
  readonly products = Object.keys(prices);
  readonly order: Order;
  readonly draft: Draft<Order>;
  readonly validation: Validation<Order>;
  readonly billing: AddressEditor;
  readonly shipping: AddressEditor;

  /** The form runs this only if its own validation passes, and that of each address in it. */
  readonly save = new AsyncCommand(
    this,
    (_, run) =>
      this.draft.save(async (changes) => {
        if (this.order.id) return orders.update(this.order.id, changes, run);
        const { id } = await orders.add({ ...this.order, ...changes }, run);
        run.update(() => (this.order.id = id));
      }),
    { onError() {} },
  );

  readonly undo = new RelayCommand(
    this,
    () => {
      this.draft.reset();
      for (const { validation } of [this, this.billing, this.shipping]) validation.reset();
    },
    { canExecute: () => this.draft.isDirty && !this.isSaving },
  );

  constructor(order: Order, router: Router) {
    this.order = observable(order);
    this.draft = new Draft(this.order, { deep: true });
    const { value } = this.draft;
    this.validation = new Validation(this, orderRules(this.order), { model: value });
    this.billing = new AddressEditor('Billing address', value.billing);
    this.shipping = new AddressEditor('Shipping address', value.shipping);
    makeViewModel(this);

    // Back to the list, unless the user has typed during the save or has chosen another page.
    this.save.settled.on(this, ({ status }) => {
      const isDone = status === 'completed' && !this.draft.isDirty;
      if (isDone && !router.isNavigating) void router.go('/orders');
    });
  }

  get isSaving(): boolean {
    return this.save.isRunning;
  }

  get isDirty(): boolean {
    return this.draft.isDirty || this.isSaving;
  }

  get title() {
    return this.order.id ? `Order ${this.order.id}` : 'New order';
  }

  get status() {
    if (this.isSaving) return { text: 'Saving…', tone: 'blue' };
    return this.isDirty
      ? { text: 'Unsaved changes', tone: 'amber' }
      : { text: 'No changes', tone: 'grey' };
  }

  get total() {
    return totalOf(this.draft.value);
  }

  amountOf(line: Line) {
    return amountOf(line);
  }

  addLine() {
    this.draft.value.lines.push({ product: 'Filter papers', quantity: 1 });
  }

  removeLine(index: number) {
    this.draft.value.lines.splice(index, 1);
  }
}
