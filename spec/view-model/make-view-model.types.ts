import { computed, observable } from 'mobx';
import { expectTypeOf } from 'vitest';
import { makeViewModel, ViewModel } from 'weakbind';

export class Basket extends ViewModel {
  net = 0;
  private readonly cache = new Map<string, number>();

  constructor() {
    super();
    makeViewModel(this);
    makeViewModel(this, { net: observable, total: computed }, { autoBind: true, deep: false });
    makeViewModel<this, 'cache'>(this, { cache: false });
    // @ts-expect-error -- no such member
    makeViewModel(this, { gross: false });
    // @ts-expect-error -- no annotation
    makeViewModel(this, { net: 'observable' });
  }

  get total() {
    return this.net + this.cache.size;
  }
}

expectTypeOf(makeViewModel({ count: 0 })).toEqualTypeOf<{ count: number }>();
// @ts-expect-error -- no object
makeViewModel('text');
