type Method = (...args: unknown[]) => unknown;

/**
 * A set or a map that passes `instanceof`, with `members` in place of its own. Any other method, such
 * as `values` or `union`, runs on a native copy.
 */
export function collectionProxy<C extends object>(empty: C, members: object, copy: () => C): C {
  return new Proxy(empty, {
    get(_, key) {
      if (Object.hasOwn(members, key)) return Reflect.get(members, key) as unknown;
      const member: unknown = Reflect.get(empty, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      return (...args: unknown[]) => (member as Method).apply(copy(), args);
    },
  });
}
