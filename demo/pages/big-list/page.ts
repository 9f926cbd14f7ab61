import { defineView, html } from 'weakbind/dom';
import { Depot } from './depot.js';
import './page.css';

export const open = () => new Depot();

defineView(
  Depot,
  html`<div class="page big-list">
    <section class="card" aria-labelledby="parcels-title">
      <header>
        <h2 id="parcels-title">Parcels</h2>
        <span class="badge" role="status"
          ><span id="count" data-bind="text: parcels.length | number"></span> listed</span
        >
        <p>Scroll, sort by a column, or filter. Tick a box and scroll away: it keeps the focus.</p>
      </header>
      <div class="row">
        <input
          type="search"
          aria-label="Filter"
          placeholder="Try: coffee lisbon"
          data-bind="value: filter"
        />
        <p class="muted push">
          <b id="picked" data-bind="text: picked.size | number"></b> selected
        </p>
        <button data-bind="command: clearSelection">Clear</button>
      </div>
      <div
        class="scroller"
        role="group"
        aria-label="Parcels table"
        tabindex="0"
        data-bind="on.scroll: reveal()"
      >
        <table aria-labelledby="parcels-title">
          <thead>
            <tr>
              <th scope="col" class="tick"><span class="unseen">Selected</span></th>
              <th scope="col" class="number" data-bind="attr.aria-sort: orderOf('id')">
                <button data-bind="on.click: sortBy('id')">No.</button>
              </th>
              <th scope="col" data-bind="attr.aria-sort: orderOf('contents')">
                <button data-bind="on.click: sortBy('contents')">Contents</button>
              </th>
              <th scope="col" class="city" data-bind="attr.aria-sort: orderOf('city')">
                <button data-bind="on.click: sortBy('city')">City</button>
              </th>
              <th scope="col" class="number" data-bind="attr.aria-sort: orderOf('grams')">
                <button data-bind="on.click: sortBy('grams')">Grams</button>
              </th>
            </tr>
          </thead>
          <tbody>
            <template data-bind="virtual: parcels; key: id; reveal: revealed">
              <tr data-bind="class.picked: $parent.picked.has(id)">
                <td class="tick">
                  <input
                    type="checkbox"
                    data-bind="checked: $parent.picked; item: id; attr.aria-label: id"
                  />
                </td>
                <th scope="row" class="number" data-bind="text: id"></th>
                <td>
                  <span data-bind="text: contents"></span><small data-bind="text: note"></small>
                </td>
                <td class="city" data-bind="text: city"></td>
                <td class="number" data-bind="text: grams | number"></td>
              </tr>
            </template>
          </tbody>
        </table>
        <p class="muted empty" data-bind="show: !parcels.length">No parcel matches.</p>
      </div>
    </section>
  </div>`,
);
