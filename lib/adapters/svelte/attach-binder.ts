import type { Attachment } from 'svelte/attachments';

interface Binder {
  unbind(): void;
}

/** The binders whose attachment has just ended, for the next attachment to take over. */
const idleBinders = new WeakMap<Element, Set<Binder>>();

/**
 * Svelte ends an attachment and runs it afresh whenever its expression is evaluated again, even if
 * the arguments come out the same. A binder outlasts that, with its listener and its half-made edit.
 */
export function attachBinder<B extends Binder>(
  Kind: new (element: Element) => B,
  bind: (binder: B) => void,
): Attachment {
  return (element) => {
    const idle = idleBinders.get(element) ?? new Set();
    idleBinders.set(element, idle);
    const binder = [...idle].find((it): it is B => it instanceof Kind) ?? new Kind(element);
    bind(binder);
    idle.delete(binder);
    return () => {
      idle.add(binder);
      queueMicrotask(() => {
        if (idle.delete(binder)) binder.unbind();
      });
    };
  };
}
