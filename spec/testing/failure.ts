import { expectCollected } from 'weakbind/testing';

/** A weak reference to a new object that `use` has had, and that no variable of the test holds. */
export function dropped(create, use) {
  const object = create();
  use(object);
  return new WeakRef(object);
}

/** The two parts of the message with which `expectCollected` rejects. It throws if there is no leak. */
export async function failureOf(create) {
  const error = await expectCollected(create).catch((error) => error);
  if (error?.code !== 'not-collected') throw error ?? new Error('The object was collected.');
  const [, path, ...advice] = error.message.split('\n\n');
  return { path: path.trim(), advice: advice.join('\n') };
}
