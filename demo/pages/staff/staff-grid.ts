import { observable } from 'mobx';
import {
  AsyncCommand,
  CompositeCommand,
  makeViewModel,
  own,
  RelayCommand,
  release,
} from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { Confirmation, discardChanges } from '../../shell/confirmation.js';
import { EmployeeForm } from './employee-form.js';
import { departments, staff, type Employee } from './employee.js';
import { NewPosition } from './new-position.js';
import { StaffRow } from './staff-row.js';

export class StaffGrid {
  readonly departments = departments;
  readonly saveAll = new CompositeCommand();
  readonly confirm = new Confirmation(this);
  readonly newPosition: NewPosition;
  rows: StaffRow[] = [];
  form: EmployeeForm | undefined = undefined;

  readonly open = new RelayCommand(
    this,
    ({ employee }: StaffRow) => {
      this.form = new EmployeeForm(employee, this.authorizer, this.cancelForm);
      this.form.finished.on(this, this.close);
    },
    { canExecute: (row) => this.canEdit && !this.remove.isRunningFor(row) },
  );

  readonly cancelForm = new AsyncCommand(this, async (_, { update }) => {
    if (!this.form?.isDirty || (await this.confirm.ask(discardChanges))) update(() => this.close());
  });

  /** With `per`, a slow deletion disables only the button of its own row. */
  readonly remove = new AsyncCommand(
    this,
    async (row: StaffRow, run) => {
      const isSure = await this.confirm.ask({
        title: `Delete ${row.employee.title}?`,
        detail: 'The position goes, with its details and benefits.',
        yes: 'Delete',
        no: 'Keep',
      });
      if (!isSure) return;
      await staff.remove(row.employee.id, run);
      run.update(() => (this.rows = this.rows.filter((other) => other !== row)));
      release(row); // its unsaved changes leave "Save all" now, and not at some later collection
    },
    { canExecute: () => this.authorizer.can('Delete'), per: (row) => row, onError() {} },
  );

  constructor(
    employees: readonly Employee[],
    readonly authorizer: Authorizer,
  ) {
    for (const employee of employees) this.addRow(employee);
    this.newPosition = own(this, new NewPosition(authorizer));
    this.newPosition.added.on(this, this.addRow);
    makeViewModel(this);
  }

  get canEdit() {
    return this.authorizer.can('Edit');
  }

  /** What has been saved: edits in the cells do not count yet. */
  get payroll() {
    return this.rows.reduce((sum, { employee }) => sum + (employee.salary ?? 0), 0);
  }

  get unsaved() {
    return this.rows.filter(({ draft }) => draft.isDirty);
  }

  /** The rows save side by side, so one speaks for all. */
  get rowSave() {
    return this.unsaved.find(({ save }) => save.isRunning || save.error)?.save;
  }

  get isSaving(): boolean {
    const saves = [this.saveAll, this.newPosition.add, this.form?.save];
    const isDeleting = this.remove.isRunning && !this.confirm.isOpen;
    return isDeleting || saves.some((save) => save?.isRunning);
  }

  get isDirty() {
    const isEdited = this.unsaved.length > 0 || this.newPosition.isDirty || this.form?.isDirty;
    return isEdited || this.isSaving;
  }

  get status() {
    if (this.isSaving) return 'Saving…';
    return this.unsaved.length ? `${this.unsaved.length} unsaved` : 'All saved';
  }

  get isFormOpen() {
    return this.form !== undefined;
  }

  /** The binding sets this if the browser closes the dialog. It opens again while there is a form. */
  set isFormOpen(isOpen: boolean) {
    if (!isOpen) void this.cancelForm.execute();
  }

  addRow(employee: Employee) {
    this.rows.push(new StaffRow(observable(employee), this.authorizer, this.saveAll));
  }

  /** Releasing the form cancels a save that is under way. */
  close() {
    if (this.form) release(this.form);
    this.form = undefined;
    this.confirm.isOpen = false;
  }

  stopSaving() {
    for (const { save } of this.rows) void save.cancel();
  }
}
