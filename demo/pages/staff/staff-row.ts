import {
  AsyncCommand,
  Draft,
  RelayCommand,
  weakReaction,
  type CompositeCommand,
  type Subscription,
} from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { Validation } from 'weakbind/validation';
import { staff, type Employee } from './employee.js';
import { salaryRules } from './rules.js';

/** One line of the grid. Its cells edit a draft, and the employee changes only at a save. */
export class StaffRow {
  readonly draft: Draft<Employee>;
  readonly validation: Validation<Employee>;
  #membership: Subscription | undefined;

  readonly save = new AsyncCommand(
    this,
    (_, run) => this.draft.save((changes) => staff.update(this.employee.id, changes, run)),
    { canExecute: () => this.validation.isValid && this.authorizer.can('Edit'), onError() {} },
  );

  readonly undo = new RelayCommand(this, () => this.draft.reset(), {
    canExecute: () => this.draft.isDirty && !this.save.isRunning,
  });

  constructor(
    readonly employee: Employee,
    readonly authorizer: Authorizer,
    saveAll: CompositeCommand,
  ) {
    this.draft = new Draft(employee);
    this.validation = new Validation(this, salaryRules, { model: this.draft.value });

    // A composite needs all its children to be willing, so a row joins only while it has changes.
    weakReaction(
      this,
      () => this.draft.isDirty,
      (isDirty) => {
        this.#membership?.dispose();
        if (isDirty) this.#membership = saveAll.add(this, this.save);
      },
    );
  }

  get problem() {
    return this.validation.issues[0]?.message;
  }
}
