import { AsyncCommand, Draft, makeViewModel, WeakEvent } from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { Validation } from 'weakbind/validation';
import { detailRules, type Benefit, type Employee } from './employee.js';
import { saveChanges } from './server.js';

/** An employee's details and benefits. Nothing in the employee changes until the server agrees. */
export class EmployeeForm {
  readonly draft: Draft<Employee>;
  readonly validation: Validation<Employee>;
  readonly finished = new WeakEvent();
  /** Whether a benefit's name has the focus, by its index. */
  focused: Record<number, boolean> = {};
  isAddFocused = false;

  readonly save = new AsyncCommand(
    this,
    async (_, { signal, update }) => {
      await this.draft.save((changes) => saveChanges(changes, signal));
      // What was typed during the save is still in the draft, so the form then stays open.
      if (!this.draft.isDirty) update(() => this.finished.emit());
    },
    { canExecute: () => this.validation.isValid },
  );

  constructor(
    readonly employee: Employee,
    authorizer: Authorizer,
  ) {
    this.draft = new Draft(employee, { deep: true });
    this.validation = new Validation(this, detailRules, {
      model: this.draft.value,
      authorizer,
      debounce: 250,
    });
    makeViewModel(this);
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
    this.isAddFocused = true; // the button that had the focus goes with its row
  }
}
