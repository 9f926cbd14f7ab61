import { AsyncCommand, makeViewModel, WeakEvent } from 'weakbind';
import type { Authorizer } from 'weakbind/claims';
import { maxLength, rules, Validation } from 'weakbind/validation';
import { newcomer, staff, type Employee } from './employee.js';
import { titleLimit } from './rules.js';

export class NewPosition {
  title = '';
  readonly added = new WeakEvent<Employee>();
  readonly validation = new Validation(
    this,
    rules<{ title: string }>({ title: [maxLength(titleLimit)] }),
  );

  readonly add = new AsyncCommand(
    this,
    async (_, run) => {
      const { title } = this;
      const employee = await staff.add({ ...newcomer, title: title.trim() }, run);
      run.update(() => {
        if (this.title === title) this.title = '';
        this.added.emit(employee);
      });
    },
    { canExecute: () => this.isDirty && this.canAdd, onError() {} },
  );

  constructor(readonly authorizer: Authorizer) {
    makeViewModel(this);
  }

  get canAdd() {
    return this.authorizer.can('Add');
  }

  get isDirty() {
    return this.title.trim() !== '';
  }
}
