import { Binding } from './binding.js';
import { onConnect } from './connection.js';
import { isElement, shadowHost } from './node-types.js';
import { pageOf } from './presence.js';
import { unshadowed } from './unshadowed.js';

/** The nearest `lang`, through shadow roots; for a detached tree the page's; else the browser's. */
export function localeOf(element: Element): string {
  for (
    let node: Node | undefined = element;
    node;
    node = unshadowed(node).parentNode ?? shadowHost(node)
  ) {
    const lang = isElement(node) && unshadowed(node).getAttribute('lang');
    if (lang) return lang;
  }
  const { documentElement, defaultView } = pageOf(element);
  return documentElement?.lang || (defaultView?.navigator.language ?? 'en');
}

/** Runs the binding's watchers again whenever its element's locale has changed. */
export function followLocale(binding: Binding<Element>): void {
  let locale = localeOf(binding.node);
  onConnect(binding, () => {
    const before = locale;
    locale = localeOf(binding.node);
    if (locale !== before) binding.refresh();
  });
}
