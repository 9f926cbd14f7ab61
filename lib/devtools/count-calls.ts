import { HandlerList } from '../events/handler-list.js';
import type { OwnedSubscription, OwnerRecord } from '../lifetime/owner-record.js';
import { WeakSubscription } from '../lifetime/weak-subscription.js';

type Counts = WeakMap<OwnerRecord, number>;

let sample: Promise<Counts> | undefined;

/**
 * Counts how often sources reach each owner in the next second. They do so through one of two
 * methods, which are wrapped for that long: a counter of their own would slow every app's emits.
 */
export function countCalls(): Promise<Counts> {
  sample ??= takeSample().finally(() => (sample = undefined));
  return sample;
}

async function takeSample(): Promise<Counts> {
  const counts: Counts = new WeakMap();
  const count = ({ record }: OwnedSubscription): void =>
    void counts.set(record, (counts.get(record) ?? 0) + 1);

  /* eslint-disable @typescript-eslint/unbound-method -- each is called with its own `this` */
  const { resolve } = HandlerList.prototype;
  const { get } = WeakSubscription.prototype;
  /* eslint-enable @typescript-eslint/unbound-method */
  HandlerList.prototype.resolve = function () {
    const entries = resolve.call(this);
    for (const { subscription } of entries) count(subscription);
    return entries;
  };
  WeakSubscription.prototype.get = function (): unknown {
    count(this.subscription as OwnedSubscription);
    return get.call(this);
  };
  await new Promise((done) => setTimeout(done, 1000));
  HandlerList.prototype.resolve = resolve;
  WeakSubscription.prototype.get = get;
  return counts;
}
