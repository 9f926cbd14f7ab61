import { observableRef } from 'mobx';
import { AsyncCommand, makeViewModel, weakReaction, type Messenger } from 'weakbind';
import { productChosen } from './messages.js';
import { categories, fetchProducts, type Category, type Product } from './server.js';

export class Catalogue {
  readonly categories = categories;
  category: Category | undefined = undefined;
  products: readonly Product[] = [];
  product: Product | undefined = undefined;
  answers: readonly { name: string; text: string; tone: string }[] = [];

  /** `restart` cancels the older run, and a cancelled run's `update` does nothing. */
  readonly load = new AsyncCommand(
    this,
    async (category: Category, { signal, update }) => {
      this.products = [];
      this.product = undefined;
      const products = await fetchProducts(category);
      update(() => (this.products = products));
      this.note(category, signal.aborted);
    },
    { concurrency: 'restart' },
  );

  constructor(messenger: Messenger) {
    makeViewModel(this, {
      categories: false,
      category: observableRef,
      products: observableRef,
      product: observableRef,
      answers: observableRef,
    });
    weakReaction(
      this,
      () => this.category,
      (category) => category && this.load.execute(category),
    );
    weakReaction(
      this,
      () => this.product,
      (product) => messenger.send(productChosen, product),
    );
  }

  get prompt() {
    if (this.products.length) return 'Choose…';
    return this.category ? 'Loading…' : 'No category yet';
  }

  note({ name }: Category, late: boolean) {
    const fate = late
      ? { text: 'Too late: ignored', tone: 'amber' }
      : { text: 'Shown', tone: 'green' };
    this.answers = [{ name, ...fate }, ...this.answers].slice(0, 3);
  }
}
