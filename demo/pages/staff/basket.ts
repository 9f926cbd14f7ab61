import * as v from 'valibot';
import { makeViewModel, RelayCommand, type Messenger } from 'weakbind';
import { StoredList } from '../../shell/stored-list.js';
import { productChosen } from './messages.js';
import type { Product } from './products.js';

const lineShape = v.object({ name: v.string(), price: v.number(), count: v.number() });
type Line = v.InferOutput<typeof lineShape>;

/** Knows nothing of the catalogue: a message tells it what is on offer. */
export class Basket {
  readonly store = new StoredList('weakbind-demo-basket', lineShape);
  offer: Product | undefined = undefined;
  error: unknown = undefined;

  readonly add = new RelayCommand(this, () => this.#update((lines) => withOne(lines, this.offer)), {
    canExecute: () => this.offer !== undefined,
  });

  readonly empty = new RelayCommand(this, () => this.#update(() => []), {
    canExecute: () => this.store.items.length > 0,
  });

  constructor(messenger: Messenger) {
    makeViewModel(this);
    messenger.on(this, productChosen, this.setOffer);
  }

  get total() {
    return this.store.items.reduce((sum, { price, count }) => sum + price * count, 0);
  }

  setOffer(product: Product | undefined) {
    this.offer = product;
  }

  #update(change: (lines: readonly Line[]) => readonly Line[]) {
    try {
      this.store.update(change);
      this.error = undefined;
    } catch (error) {
      this.error = error;
    }
  }
}

function withOne(lines: readonly Line[], product: Product | undefined) {
  if (!product) return lines;
  const line = lines.find(({ name }) => name === product.name);
  if (!line) return [...lines, { ...product, count: 1 }];
  return lines.with(lines.indexOf(line), { ...line, count: line.count + 1 });
}
