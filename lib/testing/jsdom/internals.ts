import { Session } from 'node:inspector';
import { runInThisContext } from 'node:vm';
// jsdom joins each public object and its implementation by a pair of symbols.

/** The part of jsdom's document that remembers nodes. Each version has some of these. */
export interface DocumentImpl {
  _globalObject: object;
  _lastFocusedElement?: Node | null;
  _associatedInertTemplateDocument?: DocumentImpl;
}

export type Side = 'impl' | 'wrapper';

/** Goes from a public object to its `impl`, or from there to its `wrapper`. */
export function otherSide<T>(object: object, side: Side): T | undefined {
  const key = Object.getOwnPropertySymbols(object).find(({ description }) => description === side);
  return key && (object as Record<symbol, T>)[key];
}

export function isRemoved(target: EventTarget | null | undefined): boolean {
  return (target as Node | null | undefined)?.isConnected === false;
}

// A debugger's console may name `#private` fields from outside their class, and so may these.
// The session stays inside this thread: no port is opened.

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
