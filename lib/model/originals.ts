/** How each object that a draft hands out finds the one that it stands for. */
const finders = new WeakMap<object, { readonly source: object }>();

export function noteDraftValue(value: object, node: { readonly source: object }): void {
  finders.set(value, node);
}

/** Whether this is a draft's `value`, or an object, list, set, map or date in a deep one. */
export function isDraftValue(value: unknown): boolean {
  return finders.has(value as object);
}

/** The object that a part of a draft stands for. Any other value is itself. */
export function originalOf(value: unknown): unknown {
  const node = finders.get(value as object);
  return node ? originalOf(node.source) : value;
}
