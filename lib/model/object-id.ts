const ids = new WeakMap<object, string>();
let count = 0;

/** Text that stands for an object, for tables that must not keep it alive. */
export function objectId(object: object): string {
  if (!ids.has(object)) ids.set(object, `\x01${++count}`);
  return ids.get(object)!;
}
