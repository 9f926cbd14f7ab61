import { makeViewModel, RelayCommand, type Messenger } from 'weakbind';
import { productChosen } from './messages.js';
import type { Product } from './server.js';

/** Knows nothing of the catalogue: a message tells it what is on offer. */
export class Basket {
  offer: Product | undefined = undefined;
  lines: (Product & { count: number })[] = [];

  readonly add = new RelayCommand(
    this,
    () => {
      const line = this.lines.find(({ name }) => name === this.offer?.name);
      if (line) line.count++;
      else if (this.offer) this.lines.push({ ...this.offer, count: 1 });
    },
    { canExecute: () => this.offer !== undefined },
  );

  constructor(messenger: Messenger) {
    makeViewModel(this);
    messenger.on(this, productChosen, this.setOffer);
  }

  get total() {
    return this.lines.reduce((sum, { price, count }) => sum + price * count, 0);
  }

  setOffer(product: Product | undefined) {
    this.offer = product;
  }
}
