// A debugger's console may name `#private` fields from outside their class, and so may these.
// The session stays inside this thread: no port is opened.
import { Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';

/** The global through which values pass to and from the inspector, for the length of one call. */
const exchange = '__weakbindExchange';

/** The value of a private field, or `undefined` if the object has no such field. */
export function readPrivate<T>(object: object, field: `#${string}`): T | undefined {
  return evaluate(`${exchange}.value = ${exchange}.object.${field}`, { object }) as T | undefined;
}

/** Sets a private field to `null`, if the object has it. */
export function clearPrivate(object: object, field: `#${string}`): void {
  evaluate(`${exchange}.object.${field} = null`, { object });
}

function evaluate(statement: string, values: { object: object; value?: unknown }): unknown {
  const host = runInThisContext('globalThis') as Record<string, unknown>;
  const session = new Session();
  session.connect();
  host[exchange] = values;
  try {
    // The statement has run by the time that `post` returns.
    session.post('Runtime.evaluate', { expression: `void (${statement})`, replMode: true });
    return values.value;
  } finally {
    delete host[exchange];
    session.disconnect();
  }
}
