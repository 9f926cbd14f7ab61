import { runInAction } from 'mobx';
import { NodeChanges } from '../engine/contents.js';
import { isElement } from '../engine/node-types.js';
import { observerFor } from '../engine/presence.js';
import { unshadowed } from '../engine/unshadowed.js';
import { buttonSelector, formOf, isSubmitButton } from './form-owner.js';

/** By form. A button that has left a form no longer says which, so that counts for its whole root. */
export const buttonChanges = /* @__PURE__ */ new NodeChanges();
const observedRoots = new WeakSet<Node>();

/**
 * Makes the watcher that is reading run again, a microtask after any script has changed which submit
 * buttons a form has. Returns how often that has happened, or `undefined` outside a document.
 */
export function trackButtons(form: HTMLFormElement): number | undefined {
  const root = unshadowed(form).getRootNode();
  const count = buttonChanges.track(form) + buttonChanges.track(root);
  if (!unshadowed(form).isConnected) return undefined;
  if (!observedRoots.has(root)) observe(root);
  return count;
}

// The root holds the closure made here, so this function must never see a form.
function observe(root: Node): void {
  observedRoots.add(root);
  const onMutations = (records: MutationRecord[]): void =>
    runInAction(() => {
      for (const { type, addedNodes, removedNodes } of records) {
        if (type === 'attributes' || buttonsIn(removedNodes).length) buttonChanges.report(root);
        for (const button of buttonsIn(addedNodes)) {
          if (isSubmitButton(button)) buttonChanges.report(formOf(button)!);
        }
      }
    });
  new (observerFor(root))(onMutations).observe(root, {
    childList: true,
    subtree: true,
    attributeFilter: ['type', 'form', 'formaction', 'formmethod', 'formnovalidate'],
  });
}

function buttonsIn(nodes: NodeList): Element[] {
  return [...nodes].filter(isElement).flatMap((element) => {
    const own = unshadowed(element);
    return own.matches(buttonSelector) ? [element] : [...own.querySelectorAll(buttonSelector)];
  });
}
