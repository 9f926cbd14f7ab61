import { runInAction } from 'mobx';
import { contentsChanged } from '../dom/engine/contents.js';
import { observerFor } from '../dom/engine/presence.js';

/** The types of input that show a value according to these attributes. */
const types = ['radio', 'checkbox', 'range', 'time', 'datetime-local'];
const attributeFilter = ['type', 'name', 'value', 'min', 'max', 'step'];

const followed = new WeakSet<Element>();

/**
 * Tells an input's binding when a framework changes markup that it depends on, such as a radio's
 * `value`. Only the input holds the observer, so the two go together.
 */
export function followMarkup(element: Element): void {
  if (followed.has(element) || !types.includes((element as HTMLInputElement).type)) return;
  followed.add(element);
  const Observer = observerFor(element);
  const observer = new Observer(() => runInAction(() => contentsChanged(element)));
  observer.observe(element, { attributeFilter });
}
