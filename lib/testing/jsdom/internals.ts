import { Session, type Runtime } from 'node:inspector';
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

/** The function that a bound one calls. */
export function targetOfBound(bound: object): ((...args: unknown[]) => unknown) | undefined {
  return inSession({ object: bound }, (session) => {
    const idOf = (expression: string): string | undefined =>
      ask<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', { expression }).result?.objectId;
    const { internalProperties } = ask<Runtime.GetPropertiesReturnType>(
      session,
      'Runtime.getProperties',
      { objectId: idOf(`${exchange}.object`) },
    );
    ask(session, 'Runtime.callFunctionOn', {
      objectId: idOf(exchange),
      functionDeclaration: 'function (target) { this.value = target; }',
      arguments: [
        {
          objectId: internalProperties?.find(({ name }) => name === '[[TargetFunction]]')?.value
            ?.objectId,
        },
      ],
    });
  }) as ((...args: unknown[]) => unknown) | undefined;
}

function evaluate(statement: string, values: { object: object }): unknown {
  return inSession(values, (session) =>
    ask(session, 'Runtime.evaluate', { expression: `void (${statement})`, replMode: true }),
  );
}

/** Gives what `use` has left in the exchange's `value`. */
function inSession(
  values: { object: object; value?: unknown },
  use: (session: Session) => void,
): unknown {
  const host = runInThisContext('globalThis') as Record<string, unknown>;
  const session = new Session();
  session.connect();
  host[exchange] = values;
  try {
    use(session);
    return values.value;
  } finally {
    delete host[exchange];
    session.disconnect();
  }
}

/** A session on its own thread answers before `post` returns. A refusal is an empty answer. */
export function ask<R>(session: Session, method: string, parameters: object): Partial<R> {
  let answer: Partial<R> = {};
  session.post(method, parameters, (_, result) => (answer = result ?? {}));
  return answer;
}
