import { defineView, html } from 'weakbind/dom';
import { Office } from './office.js';
import './page.css';

export const open = () => new Office();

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

      <form class="stack" data-bind="command: staff.saveAll">
        <table tabindex="-1" aria-labelledby="staff-title" data-bind="focus: staff.isFocused">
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
              <tr data-bind="class.dirty: draft.isDirty">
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
                    data-bind="value: draft.value.salary | currency:EUR; enabled: $root.staff.canEdit; class.wrong: problem"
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
        <div class="row">
          <input
            class="new"
            aria-label="New position"
            placeholder="Type a new position, then Enter"
            enterkeyhint="done"
            data-bind="value: staff.newTitle; enabled: staff.canAdd; on.keydown.enter.prevent: staff.add"
          />
          <p class="muted push">
            Payroll <b id="payroll" data-bind="text: staff.payroll | currency:EUR 0"></b>
          </p>
          <span class="badge" role="status" data-bind="text: staff.status"></span>
          <button class="primary">Save all</button>
        </div>
      </form>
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
          data-bind="text: access.problem; show: access.problem"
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
          data-bind="value: catalogue.product; enabled: catalogue.products.length"
        >
          <option disabled data-bind="item: null; text: catalogue.prompt"></option>
          <template data-bind="each: catalogue.products">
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
      <button class="primary" data-bind="command: basket.add">Add to basket</button>
      <ul class="lines" data-empty="Nothing yet. Choose a product first.">
        <template data-bind="each: basket.lines">
          <li>
            <span
              ><span data-bind="text: count"></span> × <span data-bind="text: name"></span
            ></span>
            <span class="muted"><span data-bind="text: price | currency:EUR"></span> each</span>
          </li>
        </template>
      </ul>
      <p class="total well">
        Total <b role="status" data-bind="text: basket.total | currency:EUR"></b>
      </p>
    </section>

    <dialog id="details" aria-labelledby="details-title" data-bind="open.modal: staff.isFormOpen">
      <template data-bind="with: staff.form">
        <form class="stack" data-bind="validate: validation; command: save">
          <h2 id="details-title" data-bind="text: employee.title"></h2>
          <div class="field">
            <label for="title">Position</label>
            <input id="title" data-bind="value: draft.value.title" />
            <p class="error" data-bind="error: draft.value.title"></p>
          </div>
          <div class="field">
            <label for="email">E-mail (the server refuses taken@example.com)</label>
            <input id="email" type="email" data-bind="value: draft.value.email" />
            <p class="error" data-bind="error: draft.value.email"></p>
          </div>
          <div class="pair">
            <div class="field">
              <label for="started">Started</label>
              <input id="started" type="date" data-bind="value: draft.value.started" />
              <p class="error" data-bind="error: draft.value.started"></p>
            </div>
            <div class="field">
              <label for="bonus">Bonus</label>
              <input
                id="bonus"
                inputmode="decimal"
                data-bind="value: draft.value.bonus | currency:EUR"
              />
              <p class="error" data-bind="error: draft.value.bonus"></p>
            </div>
          </div>
          <fieldset class="benefits">
            <legend>Benefits, and their cost in a year</legend>
            <template data-bind="each: draft.value.benefits">
              <div class="benefit">
                <div>
                  <input
                    aria-label="Benefit"
                    data-bind="value: name; focus: $parent.focused[$index]"
                  />
                  <p class="error" data-bind="error: name"></p>
                </div>
                <div class="amount">
                  <input
                    aria-label="Cost"
                    inputmode="decimal"
                    data-bind="value: cost | currency:EUR"
                  />
                  <p class="error" data-bind="error: cost"></p>
                </div>
                <button
                  type="button"
                  class="quiet red"
                  aria-label="Remove"
                  title="Remove"
                  data-bind="on.click: $parent.removeBenefit($item)"
                >
                  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
                    <path d="M6 6l12 12M18 6 6 18" />
                  </svg>
                </button>
              </div>
            </template>
            <div class="row">
              <button type="button" data-bind="on.click: addBenefit; focus: isAddFocused">
                Add a benefit
              </button>
              <p class="muted push">
                Total <b id="benefits-cost" data-bind="text: benefitsCost | currency:EUR 0"></b>
              </p>
            </div>
          </fieldset>
          <progress aria-label="Saving" data-bind="progress: save"></progress>
          <div class="row">
            <button type="button" class="push" data-bind="on.click: $root.staff.close">
              Cancel
            </button>
            <button class="primary">Save</button>
          </div>
        </form>
      </template>
    </dialog>

    <dialog
      id="confirm"
      role="alertdialog"
      aria-labelledby="question"
      data-bind="open.modal: confirmation.isOpen"
    >
      <div class="stack">
        <h2 id="question" data-bind="text: confirmation.question"></h2>
        <p class="muted">
          The grid asked this through the messenger, and is waiting for your answer.
        </p>
        <div class="row">
          <button class="push" data-bind="on.click: confirmation.answer(false)">Keep</button>
          <button class="primary red" data-bind="on.click: confirmation.answer(true)">
            Delete
          </button>
        </div>
      </div>
    </dialog>
  </div>`,
);
