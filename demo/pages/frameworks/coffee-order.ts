import { AsyncCommand, makeViewModel, RelayCommand } from 'weakbind';
import { delay } from '../../shell/time.js';

const steps = 30;

/** The one view model. It knows nothing of any framework. */
export class CoffeeOrder {
  name = '';
  cups = 1;
  outcome = '';

  readonly more = new RelayCommand(this, () => this.cups++, { canExecute: () => this.cups < 7 });
  readonly fewer = new RelayCommand(this, () => this.cups--, { canExecute: () => this.cups > 1 });

  readonly brew = new AsyncCommand(
    this,
    async (_, { signal, report }) => {
      const { name, cups } = this;
      for (let done = 1; done <= steps; done++) {
        report({ done, total: steps, message: `Brewing ${cups} for ${name}` });
        await delay(100, signal);
      }
      return name;
    },
    { canExecute: () => this.name.trim() !== '' },
  );

  constructor() {
    makeViewModel(this);
    this.brew.settled.on(this, (run) => {
      this.outcome = run.status === 'completed' ? `Ready for ${run.value}` : `Order ${run.status}`;
    });
  }

  get status() {
    if (this.brew.progress) return this.brew.progress.message;
    return this.name.trim() ? this.outcome : 'Type a name to order';
  }
}
