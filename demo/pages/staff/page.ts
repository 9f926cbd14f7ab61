import { defineView, html } from 'weakbind/dom';
import { staff } from './employee.js';
import { Office } from './office.js';
import './page.css';

export const open = async (signal: AbortSignal) => new Office(await staff.list(signal));

defineView(
  Office,
  html`<div class="page staff">
    <section class="card" aria-labelledby="staff-title">
      <header>
        <h2 id="staff-title">Staff</h2>
        <fieldset class="segmented">
          <legend class="unseen">Signed in as</legend>
          <template data-bind="each: access.users">
            <label>
              <input type="radio" name="user" data-bind="item: $item; checked: $root.access.user" />
              <span data-bind="text: name"></span>
            </label>
          </template>
        </fieldset>
        <p>
          Edit in the cells, or double-click a position for its details. Switch the user to see the
          commands follow the policy.
        </p>
      </header>

      <form id="grid" data-bind="command: staff.saveAll">
        <table aria-labelledby="staff-title">
          <thead>
            <tr>
              <th scope="col">Position</th>
              <th scope="col">Department</th>
              <th scope="col" class="amount">Salary</th>
              <th scope="col"><span class="unseen">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            <template data-bind="each: staff.rows">
              <tr
                data-bind="class.dirty: draft.isDirty; class.leaving: $root.staff.remove.isRunningFor($item)"
              >
                <th scope="row" data-bind="on.dblclick: $root.staff.open($item)">
                  <span data-bind="text: employee.title"></span>
                  <small data-bind="text: employee.email"></small>
                </th>
                <td>
                  <select
                    aria-label="Department"
                    data-bind="value: draft.value.department; enabled: $root.staff.canEdit"
                  >
                    <template data-bind="each: $root.staff.departments">
                      <option data-bind="item: $item; text: $item"></option>
                    </template>
                  </select>
                </td>
                <td class="amount">
                  <input
                    aria-label="Salary"
                    inputmode="decimal"
                    data-bind="value: draft.value.salary | currency:EUR 2; enabled: $root.staff.canEdit; class.wrong: problem"
                  />
                  <p class="error" role="alert" data-bind="text: problem"></p>
                </td>
                <td class="actions">
                  <button
                    type="button"
                    class="quiet"
                    aria-label="Undo"
                    title="Undo"
                    data-bind="command: undo"
                  >
                    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
                      <path d="M9 14 4 9l5-5M4 9h10a6 6 0 0 1 0 12h-3" />
                    </svg>
                  </button>
                  <button
                    type="button"
                    class="quiet"
                    aria-label="Details"
                    title="Details"
                    data-bind="command: $root.staff.open($item)"
                  >
                    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
                      <path d="m4 20 1-5L16 4l4 4L9 19zM13 7l4 4" />
                    </svg>
                  </button>
                  <button
                    type="button"
                    class="quiet red"
                    aria-label="Delete"
                    title="Delete"
                    data-bind="command: $root.staff.remove($item)"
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
      </form>
      <div class="row totals">
        <template data-bind="with: staff.newPosition">
          <form class="new" data-bind="validate: validation; command: add">
            <input
              aria-label="New position"
              placeholder="Type a new position, then Enter"
              enterkeyhint="done"
              data-bind="value: title; enabled: canAdd"
            />
            <p class="error" data-bind="error: title"></p>
          </form>
        </template>
        <p class="muted push">
          Payroll <b id="payroll" data-bind="text: staff.payroll | currency:EUR 0"></b>
        </p>
        <span class="badge" role="status" data-bind="text: staff.status"></span>
        <button class="primary" form="grid">Save all</button>
      </div>
      <template data-bind="if: staff.saveAll.isRunning">
        <div class="request">
          <progress aria-label="Saving" data-bind="progress: staff.rowSave"></progress>
          <button data-bind="on.click: staff.stopSaving">Stop</button>
        </div>
      </template>
      <template data-bind="else"><template data-bind="view: staff.rowSave"></template></template>
      <template data-bind="if: staff.newPosition.isDirty">
        <template data-bind="view: staff.newPosition.add"></template>
      </template>
      <template data-bind="view: staff.remove"></template>
    </section>

    <section class="card third policy" aria-labelledby="policy-title">
      <header>
        <h2 id="policy-title">Policy</h2>
        <p>
          What each user may do to the staff. Try letting a <code>clerk</code> delete, or make a
          mistake.
        </p>
      </header>
      <form class="stack" data-bind="command: access.apply">
        <textarea
          rows="7"
          spellcheck="false"
          aria-label="Policy text"
          aria-describedby="policy-problem"
          data-bind="value: access.text"
        ></textarea>
        <p
          id="policy-problem"
          class="error"
          role="alert"
          data-bind="text: access.error | message; show: access.error"
        ></p>
        <button>Apply</button>
      </form>
      <ul class="lines">
        <template data-bind="each: access.operations; key: name">
          <li>
            <code data-bind="text: name"></code
            ><span class="badge" data-bind="text: text; class: tone"></span>
          </li>
        </template>
      </ul>
    </section>

    <section class="card third" aria-labelledby="catalogue-title">
      <header>
        <h2 id="catalogue-title">Catalogue</h2>
        <p>Choose the slow category, then quickly another. The old answer never wins.</p>
      </header>
      <div class="field">
        <label for="category">Category</label>
        <select id="category" data-bind="value: catalogue.category">
          <option disabled data-bind="item: null">Choose…</option>
          <template data-bind="each: catalogue.categories">
            <option data-bind="item: $item; text: name"></option>
          </template>
        </select>
      </div>
      <div class="field">
        <label for="product">Product</label>
        <select
          id="product"
          data-bind="value: catalogue.product; enabled: catalogue.choices.length"
        >
          <option disabled data-bind="item: null; text: catalogue.prompt"></option>
          <template data-bind="each: catalogue.choices">
            <option data-bind="item: $item; text: name"></option>
          </template>
        </select>
      </div>
      <ol
        class="lines"
        aria-label="Answers from the server"
        aria-live="polite"
        data-empty="The server's answers will be listed here."
      >
        <template data-bind="each: catalogue.answers">
          <li>
            <span data-bind="text: name"></span
            ><span class="badge" data-bind="text: text; class: tone"></span>
          </li>
        </template>
      </ol>
    </section>

    <section class="card third basket" aria-labelledby="basket-title">
      <header>
        <h2 id="basket-title">Basket</h2>
        <p>A message from the catalogue enables this button. Neither panel knows the other.</p>
      </header>
      <div class="row">
        <button class="primary" data-bind="command: basket.add">Add to basket</button>
        <button data-bind="command: basket.empty">Empty it</button>
      </div>
      <p
        class="error"
        role="alert"
        data-bind="text: basket.error | message; show: basket.error"
      ></p>
      <ul class="lines" data-empty="Nothing yet. Choose a product first.">
        <template data-bind="each: basket.store.items; key: name">
          <li>
            <span data-bind="text: $'{count} × {name}'"></span>
            <span class="muted" data-bind="text: $'{price | currency:EUR} each'"></span>
          </li>
        </template>
      </ul>
      <p class="total well">
        Total <b role="status" data-bind="text: basket.total | currency:EUR"></b>
      </p>
    </section>

    <dialog
      id="details"
      class="details"
      aria-labelledby="details-title"
      data-bind="open.modal: staff.isFormOpen; on.keydown.escape.prevent: staff.cancelForm"
    >
      <template data-bind="view: staff.form"></template>
    </dialog>
    <template data-bind="view: staff.confirm"></template>
  </div>`,
);
