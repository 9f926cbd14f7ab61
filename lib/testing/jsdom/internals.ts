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
