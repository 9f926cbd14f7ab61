import { observableRef } from 'mobx';
import { makeViewModel, Resource, weakReaction, type Messenger } from 'weakbind';
import { productChosen } from './messages.js';
import { categories, fetchProducts, type Category, type Product } from './products.js';

export class Catalogue {
  readonly categories = categories;
  category: Category | undefined = undefined;
  product: Product | undefined = undefined;
  answers: readonly { name: string; text: string; tone: string }[] = [];

  /** It loads again when `category` changes, and the newest load wins. */
  readonly products = new Resource(this, async ({ signal }) => {
    const { category } = this;
    if (!category) return [];
    const products = await fetchProducts(category);
    this.note(category, signal.aborted);
    return products;
  });

  constructor(messenger: Messenger) {
    makeViewModel(this, {
      categories: false,
      category: observableRef,
      product: observableRef,
      answers: observableRef,
    });
    weakReaction(
      this,
      () => this.category,
      () => (this.product = undefined),
    );
    weakReaction(
      this,
      () => this.product,
      (product) => messenger.send(productChosen, product),
    );
  }

  /** The products of the last category are no choice while those of the next are on their way. */
  get choices() {
    return this.products.isLoading ? [] : (this.products.value ?? []);
  }

  get prompt() {
    if (this.choices.length) return 'Choose…';
    return this.category ? 'Loading…' : 'No category yet';
  }

  note({ name }: Category, late: boolean) {
    const fate = late
      ? { text: 'Too late: ignored', tone: 'amber' }
      : { text: 'Shown', tone: 'green' };
    this.answers = [{ name, ...fate }, ...this.answers].slice(0, 3);
  }
}
