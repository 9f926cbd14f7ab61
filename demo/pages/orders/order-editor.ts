import { AsyncCommand, Draft, makeViewModel, own, RelayCommand, ViewModel } from 'weakbind';
import { Validation } from 'weakbind/validation';
import type { Host } from '../../shell/screen.js';
import { AddressEditor } from './address-editor.js';
import { keepOrder, sendChanges } from './order-store.js';
import { amountOf, orderRules, prices, totalOf, type Line, type Order } from './order.js';

/** Edits a deep draft, so nothing in the order changes until the server agrees. */
export class OrderEditor extends ViewModel {
  readonly products = Object.keys(prices);
  readonly draft: Draft<Order>;
  readonly validation: Validation<Order>;
  readonly billing: AddressEditor;
  readonly shipping: AddressEditor;
  isAddFocused = false;

  /** The form runs this only if its own validation passes, and that of each address in it. */
  readonly save = new AsyncCommand(this, async (_, { signal, update }) => {
    await this.draft.save((changes) => sendChanges(changes, signal));
    update(() => {
      keepOrder(this.order);
      // What was typed during the save is still in the draft, so the editor then stays.
      if (!this.isDirty) this.close();
    });
  });

  readonly undo = new RelayCommand(
    this,
    () => {
      this.draft.reset();
      for (const { validation } of [this, this.billing, this.shipping]) validation.reset();
    },
    { canExecute: () => this.isDirty && !this.save.isRunning },
  );

  constructor(
    readonly order: Order,
    readonly host: Host,
  ) {
    super();
    this.draft = new Draft(order, { deep: true });
    const { value } = this.draft;
    this.validation = new Validation(this, orderRules, { model: value });
    this.billing = new AddressEditor('Billing address', value.billing);
    this.shipping = new AddressEditor('Shipping address', value.shipping);
    makeViewModel(this);
  }

  /** The shell reads this before it leaves the screen. */
  get isDirty(): boolean {
    return this.draft.isDirty;
  }

  get status() {
    if (this.save.isRunning) return { text: 'Saving…', tone: 'blue' };
    return this.isDirty
      ? { text: 'Unsaved changes', tone: 'amber' }
      : { text: 'No changes', tone: 'grey' };
  }

  get total() {
    return totalOf(this.draft.value);
  }

  amountOf(line: Line) {
    return amountOf(line);
  }

  addLine() {
    this.draft.value.lines.push({ product: 'Filter papers', quantity: 1 });
  }

  removeLine(index: number) {
    this.draft.value.lines.splice(index, 1);
    this.isAddFocused = true; // the button that had the focus goes with its row
  }

  close() {
    this.host.go('#/orders');
  }

  protected override onActivate(scope: object) {
    // To leave during a save, the user must choose to discard the changes.
    own(scope, this.save.cancel);
  }
}
