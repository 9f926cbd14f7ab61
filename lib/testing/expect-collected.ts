import { types } from 'node:util';
import { chargeWatchers, type ChargeWatcher } from '../lifetime/charge.js';
import { checkHandler, isObject, refuse } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { findLeaks } from './find-retainers.js';

/**
 * Calls `create`, drops the object that it gives, and checks that the object is collected. If it is
 * not, this rejects with a `not-collected` error that says what holds it, and what to do. A `WeakRef`
 * stands for its target, and an array for its items too.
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
  await expectAllCollected(await createWeakly(create));
}

/**
 * Runs a test of whole views, and checks that each view model which a mount, an adapter or a router
 * took charge of meanwhile is collected afterwards. It rejects as `expectCollected` does, and also if
 * there was no such view model.
 *
 * @example
 * ```tsx
 * await expectNoLeaks(async () => {
 *   const { unmount } = render(<Orders />);
 *   await user.click(screen.getByText('Edit'));
 *   unmount();
 * });
 * ```
 */
export async function expectNoLeaks(use: () => unknown): Promise<void> {
  checkHandler(use, 'use');
  const refs: WeakRef<object>[] = [];
  const seen = new WeakSet<object>();
  const watcher: ChargeWatcher = (viewModel, event) => {
    if (event !== 'taken' || seen.has(viewModel)) return;
    seen.add(viewModel);
    refs.push(new WeakRef(viewModel));
  };
  chargeWatchers.add(watcher);
  try {
    await withoutResult(use);
  } finally {
    chargeWatchers.delete(watcher);
  }
  if (!refs.length) {
    const message =
      'expectNoLeaks met no view model, so it proves nothing. Inside the function, show one with mount, an adapter or a router, and without { dispose: false }. For any other object, use expectCollected.';
    throw new WeakbindError('not-collected', message);
  }
  await expectAllCollected(refs);
}

async function expectAllCollected(refs: WeakRef<object>[]): Promise<void> {
  const leaks = await findLeaks(refs);
  if (!leaks.length) return;
  // Instances that one mistake holds differ at most in an index.
  const byCause = new Map(leaks.map(({ message }) => [message.replace(/\[\d+\]/g, ''), message]));
  const count = leaks.length > 1 ? [`${leaks.length} objects were not collected.`] : [];
  throw new WeakbindError('not-collected', [...byCause.values(), ...count].join('\n\n'));
}

// These are calls of their own, since a suspended function keeps even its temporary values.

async function withoutResult(use: () => unknown): Promise<void> {
  await use();
}

async function createWeakly(create: () => unknown): Promise<WeakRef<object>[]> {
  const created = await create();
  if (!isObject(created)) {
    const remedy = 'Return the object that should be collected.';
    refuse('invalid-argument', 'the result of create', 'an object', created, remedy);
  }
  // Either wrapper would be collected whatever became of what is in it.
  const items = Array.isArray(created) && !types.isProxy(created) ? created.filter(isObject) : [];
  return [created, ...items].map((it) => (isWeakRef(it) ? it : new WeakRef(it)));
}

function isWeakRef(value: object): value is WeakRef<object> {
  return Object.prototype.toString.call(value) === '[object WeakRef]';
}
