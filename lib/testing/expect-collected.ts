import { checkHandler, isObject, refuse } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { findLeak } from './find-retainers.js';

/**
 * Calls `create`, drops the object that it gives, and checks that the object is collected. If it is
 * not, this rejects with a `not-collected` error that says what holds it, and what to do.
 *
 * Keep the sources alive outside `create`: a leak that is collected with its source goes unseen.
 *
 * @example
 * ```ts
 * await expectCollected(() => new Panel(clock));
 * ```
 */
export async function expectCollected(create: () => object | Promise<object>): Promise<void> {
  checkHandler(create, 'create');
  const leak = await findLeak(await createWeakly(create));
  if (leak) throw new WeakbindError('not-collected', leak.message);
}

/** A call of its own, since a suspended function keeps even its temporary values. */
async function createWeakly(create: () => unknown): Promise<WeakRef<object>> {
  const created = await create();
  if (!isObject(created)) {
    const remedy = 'Return the object that should be collected.';
    refuse('invalid-argument', 'the result of create', 'an object', created, remedy);
  }
  return new WeakRef(created);
}
