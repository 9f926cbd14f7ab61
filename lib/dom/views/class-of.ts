/** The name of an object's class, unless it is a plain object. */
export function classOf(object: object): string | undefined {
  const name = object.constructor?.name;
  return name && name !== 'Object' ? name : undefined;
}
