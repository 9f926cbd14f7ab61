import { AsyncCommand, Draft, makeViewModel, WeakEvent, type Command } from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { defineView, html } from 'weakbind/dom';
import { Validation } from 'weakbind/validation';
import { server } from '../../shell/server.js';
import { staff, type Benefit, type Employee } from './employee.js';
import { detailRules } from './rules.js';

/** An employee's details and benefits. Nothing in the employee changes until the server agrees. */
export class EmployeeForm {
  /** Its switch is shown here too, since a modal dialog blocks the page's. */
  readonly server = server;
  readonly draft: Draft<Employee>;
  readonly validation: Validation<Employee>;
  readonly finished = new WeakEvent();
  /** Whether a benefit's name has the focus, by its index. */
  focused: Record<number, boolean> = {};

  readonly save = new AsyncCommand(
    this,
    async (_, run) => {
      await this.draft.save((changes) => staff.update(this.employee.id, changes, run));
      // What was typed during the save is still in the draft, so the form then stays open.
      if (!this.draft.isDirty) run.update(() => this.finished.emit());
    },
    { canExecute: () => this.validation.isValid, onError() {} },
  );

  constructor(
    readonly employee: Employee,
    authorizer: Authorizer,
    readonly cancel: Command,
  ) {
    this.draft = new Draft(employee, { deep: true });
    this.validation = new Validation(this, detailRules(employee), {
      model: this.draft.value,
      authorizer,
      debounce: 250,
    });
    makeViewModel(this);
  }

  get isDirty(): boolean {
    return this.draft.isDirty || this.save.isRunning;
  }

  get benefitsCost() {
    return this.draft.value.benefits.reduce((sum, { cost }) => sum + (cost ?? 0), 0);
  }

  addBenefit() {
    const count = this.draft.value.benefits.push({ name: '', cost: null });
    this.focused[count - 1] = true;
  }

  removeBenefit(benefit: Benefit) {
    const { benefits } = this.draft.value;
    benefits.splice(benefits.indexOf(benefit), 1);
  }
}

defineView(
  EmployeeForm,
  html`<form class="stack" data-bind="validate: validation; command: save">
    <h2 id="details-title" data-bind="text: employee.title"></h2>
    <div class="field">
      <label for="title">Position</label>
      <input id="title" data-bind="value: draft.value.title" />
      <p class="error" data-bind="error: draft.value.title"></p>
    </div>
    <div class="field">
      <label for="email">E-mail (taken@example.com is in use)</label>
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
          data-bind="value: draft.value.bonus | currency:EUR 2"
        />
        <p class="error" data-bind="error: draft.value.bonus"></p>
      </div>
    </div>
    <fieldset class="benefits">
      <legend>Benefits, and their cost in a year</legend>
      <template data-bind="each: draft.value.benefits">
        <div class="benefit">
          <div>
            <input aria-label="Benefit" data-bind="value: name; focus: $parent.focused[$index]" />
            <p class="error" data-bind="error: name"></p>
          </div>
          <div class="amount">
            <input aria-label="Cost" inputmode="decimal" data-bind="value: cost | currency:EUR 2" />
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
        <button type="button" data-bind="on.click: addBenefit">Add a benefit</button>
        <p class="muted push">
          Total <b id="benefits-cost" data-bind="text: benefitsCost | currency:EUR 0"></b>
        </p>
      </div>
    </fieldset>
    <template data-bind="view: save"></template>
    <div class="row">
      <template data-bind="view: server"></template>
      <div class="row push">
        <button type="button" data-bind="command: cancel">Cancel</button>
        <button class="primary">Save</button>
      </div>
    </div>
  </form>`,
);
