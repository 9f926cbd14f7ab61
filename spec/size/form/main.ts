import { AsyncCommand, Draft, makeViewModel, RelayCommand } from 'weakbind';
import { mount } from 'weakbind/dom';
import { each, email, min, required, rules, Validation } from 'weakbind/validation';

interface Line {
  product: string;
  count: number | null;
  price: number | null;
}
interface Order {
  email: string;
  due: Date | null;
  country: string;
  urgent: boolean;
  lines: Line[];
}
const orderRules = rules<Order>({
  email: [required(), email()],
  due: [required()],
  lines: [each(rules<Line>({ product: [required()], count: [required(), min(1)] }))],
});

class OrderEditor {
  status = '';
  readonly draft: Draft<Order>;
  readonly validation: Validation;
  readonly save = new AsyncCommand(
    this,
    async (_, { update }) => {
      await this.draft.save(() => new Promise<void>((resolve) => setTimeout(resolve, 50)));
      update(() => (this.status = 'Saved'));
    },
    { canExecute: () => this.draft.isDirty },
  );
  readonly cancel = new RelayCommand(this, () => this.draft.reset());
  constructor(order: Order) {
    this.draft = new Draft(order, { deep: true });
    this.validation = new Validation(this, orderRules, { model: this.draft.value });
    makeViewModel(this);
  }
  get total() {
    return this.draft.value.lines.reduce((sum, it) => sum + (it.count ?? 0) * (it.price ?? 0), 0);
  }
  add() {
    this.draft.value.lines.push({ product: '', count: 1, price: 0 });
  }
  remove(line: Line) {
    const { lines } = this.draft.value;
    lines.splice(lines.indexOf(line), 1);
  }
}
const order = {
  email: '',
  due: null,
  country: 'de',
  urgent: false,
  lines: [{ product: 'Tea', count: 2, price: 3.5 }],
};
mount(document.querySelector('form')!, new OrderEditor(order));
