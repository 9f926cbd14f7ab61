import { Messenger, own } from 'weakbind';
import { Access } from './access.js';
import { Basket } from './basket.js';
import { Catalogue } from './catalogue.js';
import { staff, type Employee } from './employee.js';
import { StaffGrid } from './staff-grid.js';

/** The page's panels. They share only a messenger and an authorizer. */
export class Office {
  readonly #messenger = new Messenger();
  readonly access = own(this, new Access());
  readonly catalogue = own(this, new Catalogue(this.#messenger));
  readonly basket = own(this, new Basket(this.#messenger));
  readonly stores = [staff.store, this.access.store, this.basket.store];
  readonly staff: StaffGrid;

  constructor(employees: readonly Employee[]) {
    this.staff = own(this, new StaffGrid(employees, this.access.authorizer));
  }

  get isSaving() {
    return this.staff.isSaving;
  }

  get isDirty() {
    return this.staff.isDirty || this.access.isDirty;
  }
}
