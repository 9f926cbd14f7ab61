import { defineView, html } from 'weakbind/dom';
import type { Router } from 'weakbind/router';
import { OrderEditor } from './order-editor.js';
import { OrderList } from './order-list.js';
import { blankOrder, orders } from './order-store.js';
import './page.css';

export const openList = () => new OrderList();

/** @param id - An order's number, or `new`. */
export async function openEditor(id: string, router: Router, signal: AbortSignal) {
  const order =
    id === 'new' ? blankOrder : (await orders.list(signal)).find((it) => String(it.id) === id);
  return order ? new OrderEditor(order, router) : new OrderList(`There is no order ${id}.`);
}

defineView(
  OrderList,
  html`<div class="page orders">
    <section class="card" aria-labelledby="orders-title">
      <header>
        <h2 id="orders-title">Open orders</h2>
        <a class="button primary" href="#/orders/new">New order</a>
        <p>Open one, change it, and then try to leave: by a link, the Back button or a reload.</p>
      </header>
      <table aria-labelledby="orders-title" data-bind="show: orders.value.length">
        <thead>
          <tr>
            <th scope="col">Customer</th>
            <th scope="col">Delivery</th>
            <th scope="col" class="amount">Total</th>
            <th scope="col"><span class="unseen">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <template data-bind="each: orders.value; key: id">
            <tr>
              <th scope="row">
                <a data-bind="attr.href: $'#/orders/{id}'; text: customer"></a>
                <small data-bind="text: $'Order {id}'"></small>
              </th>
              <td>
                <span data-bind="text: delivery | date:medium"></span>
                <small data-bind="text: $parent.cityOf($item)"></small>
              </td>
              <td class="amount" data-bind="text: $parent.totalOf($item) | currency:EUR"></td>
              <td class="actions">
                <button
                  class="quiet red"
                  title="Delete"
                  data-bind="attr.aria-label: $'Delete order {id}'; command: $parent.remove($item)"
                >
                  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
                    <path d="M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13" />
                  </svg>
                </button>
              </td>
            </tr>
          </template>
        </tbody>
      </table>
      <p class="muted" data-bind="show: !orders.value">Loading…</p>
      <p class="muted" data-bind="show: orders.value.length == 0">No order is open.</p>
      <template data-bind="view: remove"></template>
      <p class="status" role="status" data-bind="text: status"></p>
    </section>
    <template data-bind="view: confirm"></template>
  </div>`,
);

defineView(
  OrderEditor,
  html`<form
    class="page orders"
    aria-labelledby="order-title"
    data-bind="validate: validation; command: save"
  >
    <section class="card half">
      <header>
        <h2 id="order-title" data-bind="text: title"></h2>
        <span class="badge" role="status" data-bind="text: status.text; class: status.tone"></span>
      </header>
      <div class="pair">
        <div>
          <label class="field">
            <span>Customer</span>
            <input data-bind="value: draft.value.customer" />
          </label>
          <p class="error" data-bind="error: draft.value.customer"></p>
        </div>
        <div>
          <label class="field">
            <span>Delivery</span>
            <input placeholder="Pick a day" data-bind="datepicker: draft.value.delivery" />
          </label>
          <p class="error" data-bind="error: draft.value.delivery"></p>
        </div>
      </div>
      <fieldset>
        <legend><h3>Lines</h3></legend>
        <template data-bind="each: draft.value.lines">
          <div class="order-line">
            <select aria-label="Product" data-bind="value: product">
              <template data-bind="each: $root.products">
                <option data-bind="item: $item; text: $item"></option>
              </template>
            </select>
            <input
              type="number"
              min="1"
              max="99"
              aria-label="Quantity"
              data-bind="value: quantity"
            />
            <span class="amount" data-bind="text: $parent.amountOf($item) | currency:EUR"></span>
            <button
              type="button"
              class="quiet red"
              aria-label="Remove line"
              title="Remove line"
              data-bind="on.click: $parent.removeLine($index)"
            >
              <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
                <path d="M6 6l12 12M18 6 6 18" />
              </svg>
            </button>
            <p class="error" data-bind="error: quantity"></p>
          </div>
        </template>
        <div class="row">
          <button type="button" data-bind="on.click: addLine">Add a line</button>
          <p class="error" data-bind="error: draft.value.lines"></p>
        </div>
      </fieldset>
      <p class="total well">Total <b data-bind="text: total | currency:EUR"></b></p>
    </section>

    <section class="card half">
      <header>
        <h2>Addresses</h2>
        <p>One view, shown twice. The form checks each address that is in it.</p>
      </header>
      <template data-bind="view: billing"></template>
      <label class="check">
        <input type="checkbox" data-bind="checked: draft.value.shipsToBilling" />
        Ship to the billing address
      </label>
      <template data-bind="if: !draft.value.shipsToBilling">
        <template data-bind="view: shipping"></template>
      </template>
    </section>

    <div class="row">
      <a href="#/orders">All orders</a>
      <button type="button" class="push" data-bind="command: undo">Undo changes</button>
      <button class="primary">Save</button>
    </div>
    <template data-bind="if: isDirty"><template data-bind="view: save"></template></template>
  </form>`,
);
