import { AsyncCommand, makeViewModel } from 'weakbind';
import type { Host } from '../../shell/screen.js';
import { orders } from './order-store.js';
import { totalOf, type Order } from './order.js';

export class OrderList {
  isNewFocused = false;

  readonly remove = new AsyncCommand(this, async (order: Order, { update }) => {
    const isSure = await this.host.dialog.ask({
      title: `Delete order ${order.id}?`,
      detail: `${order.customer} will not get this delivery.`,
      yes: 'Delete',
      no: 'Keep',
    });
    if (!isSure) return;
    update(() => {
      orders.remove(order);
      this.status = `Order ${order.id} was deleted.`;
      this.isNewFocused = true; // the button that had the focus goes with its row
    });
  });

  constructor(
    readonly host: Host,
    public status = '',
  ) {
    makeViewModel(this);
  }

  get rows() {
    return orders.map((order) => ({
      order,
      href: `#/orders/${order.id}`,
      city: (order.shipsToBilling ? order.billing : order.shipping).city,
      total: totalOf(order),
      deleteLabel: `Delete order ${order.id}`,
    }));
  }

  create() {
    this.host.go('#/orders/new');
  }
}
