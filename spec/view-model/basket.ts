export const tag = Symbol('tag');

export const basketFor = (make, ...rest) =>
  new (class Basket {
    net = 10;
    lines = [{ quantity: 1 }];
    [tag] = 'a';
    #secret = 1;
    clear = () => (this.net = 0);
    constructor() {
      make(this, ...rest);
    }
    get total() {
      return this.net * 2 * this.#secret;
    }
    set total(total) {
      this.net = total / 2;
    }
    get quantities() {
      return this.lines.map((line) => line.quantity);
    }
    set discount(amount) {
      this.net -= amount;
    }
    add(amount) {
      this.net += amount;
    }
    *load() {
      this.net = yield Promise.resolve(3);
      return 'loaded';
    }
  })();
