// A form has a property for each of its fields, and those hide the form's own members. With an
// `<input name="parentNode">` in it, `form.parentNode` is that input, and a walk up never ends.

/** Whether a node is a `<form>`. No field can hide this symbol, as one can hide `localName`. */
export function isForm(node: unknown): node is HTMLFormElement {
  return (
    (node as { [Symbol.toStringTag]?: string } | null)?.[Symbol.toStringTag] === 'HTMLFormElement'
  );
}

const ownMembers: ProxyHandler<HTMLFormElement> = {
  get(form, name) {
    const found: unknown = Reflect.get(form, name);
    // A field is an object. Anything else is the form's own, or a library's patch of it.
    const member: unknown =
      typeof found === 'object' ? Reflect.get(prototypeOf(form), name, form) : found;
    return typeof member === 'function' ? (member.bind(form) as unknown) : member;
  },
  set: (form, name, value) => Reflect.set(prototypeOf(form), name, value, form),
};

/**
 * Gives a node's own members, even if it is a form whose fields hide them. Use it for one access, as
 * in `unshadowed(node).parentNode`: for a form the result is a proxy, which the DOM does not take.
 */
export function unshadowed<N extends Node>(node: N): N {
  return isForm(node) ? (new Proxy(node, ownMembers) as Node as N) : node;
}

function prototypeOf(form: HTMLFormElement): object {
  return Object.getPrototypeOf(form) as object;
}
