import { AsyncCommand, makeViewModel, Resource } from 'weakbind';
import { Confirmation } from '../../shell/confirmation.js';
import { orders } from './order-store.js';
import { totalOf, type Order } from './order.js';

export class OrderList {
  readonly stores = [orders.store];
  readonly orders = new Resource(this, ({ signal }) => orders.list(signal));
  readonly confirm = new Confirmation(this);

  /** With `per`, a slow deletion disables only the button of its own row. */
  readonly remove = new AsyncCommand(
    this,
    async ({ id, customer }: Order, run) => {
      const isSure = await this.confirm.ask({
        title: `Delete order ${id}?`,
        detail: `${customer} will not get this delivery.`,
        yes: 'Delete',
        no: 'Keep',
      });
      if (!isSure) return;
      await orders.remove(id, run);
      await this.orders.reload.execute();
      run.update(() => (this.status = `Order ${id} was deleted.`));
    },
    { per: ({ id }) => id, onError() {} },
  );

  constructor(public status = '') {
    makeViewModel(this);
  }

  get isSaving(): boolean {
    return this.remove.isRunning && !this.confirm.isOpen;
  }

  get isDirty() {
    return this.isSaving;
  }

  cityOf(order: Order) {
    return (order.shipsToBilling ? order.billing : order.shipping).city;
  }

  totalOf(order: Order) {
    return totalOf(order);
  }
}
