import { observable } from 'mobx';
import {
  AsyncCommand,
  CompositeCommand,
  makeViewModel,
  RelayCommand,
  release,
  type Messenger,
} from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { EmployeeForm } from './employee-form.js';
import { departments, sampleStaff, type Employee } from './employee.js';
import { confirm } from './messages.js';
import { StaffRow } from './staff-row.js';

export class StaffGrid {
  readonly departments = departments;
  readonly saveAll = new CompositeCommand();
  rows: StaffRow[];
  form: EmployeeForm | undefined = undefined;
  newTitle = '';
  isFocused = false;

  readonly add = new RelayCommand(
    this,
    () => {
      const title = this.newTitle.trim();
      const blank = {
        email: '',
        department: 'Support',
        salary: 40_000,
        bonus: null,
        started: null,
        benefits: [],
      };
      this.rows.push(this.#createRow({ title, ...blank }));
      this.newTitle = '';
    },
    { canExecute: () => this.newTitle.trim() !== '' && this.canAdd },
  );

  readonly open = new RelayCommand(
    this,
    ({ employee }: StaffRow) => {
      this.close();
      this.form = new EmployeeForm(employee, this.authorizer);
      this.form.finished.on(this, this.close);
    },
    { canExecute: () => this.canEdit },
  );

  readonly remove = new AsyncCommand(
    this,
    async (row: StaffRow, { update }) => {
      if (!(await this.messenger.ask(confirm, `Delete ${row.employee.title}?`))) return;
      update(() => {
        this.rows = this.rows.filter((other) => other !== row);
        this.isFocused = true; // the button that had the focus goes with its row
        release(row); // its unsaved changes leave "Save all" now, and not at some later collection
      });
    },
    { canExecute: () => this.authorizer.can('Delete') },
  );

  constructor(
    readonly authorizer: Authorizer,
    readonly messenger: Messenger,
  ) {
    this.rows = sampleStaff().map((employee) => this.#createRow(employee));
    makeViewModel(this);
  }

  get canAdd() {
    return this.authorizer.can('Add');
  }

  get canEdit() {
    return this.authorizer.can('Edit');
  }

  /** What has been saved: edits in the cells do not count yet. */
  get payroll() {
    return this.rows.reduce((sum, { employee }) => sum + (employee.salary ?? 0), 0);
  }

  get status() {
    if (this.saveAll.isRunning) return 'Saving…';
    const { length } = this.rows.filter(({ draft }) => draft.isDirty);
    return length ? `${length} unsaved` : 'All saved';
  }

  get isFormOpen() {
    return this.form !== undefined;
  }

  set isFormOpen(isOpen: boolean) {
    if (!isOpen) this.close();
  }

  /** Releasing the form cancels a save that is under way. */
  close() {
    if (this.form) release(this.form);
    this.form = undefined;
  }

  #createRow(employee: Employee) {
    return new StaffRow(observable(employee), this.authorizer, this.saveAll);
  }
}
