import { classOf } from '../../model/data.js';
import { isObject, refuse } from '../../support/arguments.js';
import { explains, hint } from '../../support/explanations.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Binding } from '../engine/binding.js';
import { isTemplate } from '../engine/node-types.js';
import { Html } from './html.js';

/** The views of each class, by its prototype and then by variant. The default variant is `''`. */
const views = new WeakMap<object, Map<string, Html | Element>>();

/** Under `vite dev`, gives the row of a `view` a new key after each edit of its template. */
export const hotViews: { keyOf?(child: object, template: Element, view: Binding): object } = {};

/**
 * Says how the `view` binding shows instances of a class, and of its subclasses that have no view
 * of their own. Defining a view again replaces it for what is shown from then on.
 *
 * @param variant - The name of another view of the class, which `view.name: path` asks for.
 *
 * @example
 * ```ts
 * defineView(Address, html`<input data-bind="value: street" />`);
 * // <template data-bind="view: billing"></template>
 * ```
 */
export function defineView(
  type: abstract new (...args: never[]) => object,
  template: Html | Element,
  variant?: string,
): void {
  const prototype: unknown = typeof type === 'function' && type.prototype;
  if (!isObject(prototype)) {
    refuse('invalid-argument', 'type', 'a class', type, 'Pass the class, not an instance.');
  }
  if (!(template instanceof Html) && !(isObject(template) && isTemplate(template))) {
    refuse(
      'invalid-argument',
      'template',
      'html`…` or a <template>',
      template,
      'Use the html tag of weakbind/dom, or check that the selector finds one.',
    );
  }
  if (variant !== undefined && (typeof variant !== 'string' || !/^[^\s;'"]+$/.test(variant))) {
    refuse('invalid-argument', 'variant', "a name such as 'compact'", variant);
  }
  const variants = views.get(prototype) ?? new Map<string, Html | Element>();
  views.set(prototype, variants.set(variant ?? '', template));
}

/** The template of the nearest class that has this variant, to be shown at `place`. */
export function findView(viewModel: object, variant: string, place: Element): Element {
  const others = new Set<string>();
  let prototype = Reflect.getPrototypeOf(viewModel);
  for (; prototype; prototype = Reflect.getPrototypeOf(prototype)) {
    const variants = views.get(prototype);
    const view = variants?.get(variant);
    if (view) return 'templateAt' in view ? view.templateAt(place) : view;
    if (explains) variants?.forEach((_, name) => others.add(name));
  }
  throw new WeakbindError('missing-view', describeMissing(viewModel, variant, others));
}

function describeMissing(viewModel: object, variant: string, others: Set<string>): string {
  const name = classOf(viewModel);
  if (!name) {
    return `A plain object has no view.${hint('Make it an instance of a class, or give the <template> content.')}`;
  }
  const cause = `${name} has no ${variant ? `view "${variant}"` : 'view'}.`;
  if (!explains) return cause;
  const written = (it: string): string => (it ? `view.${it}` : 'view');
  const call = `defineView(${name}, html\`…\`${variant && `, '${variant}'`})`;
  const nearest = suggest(written(variant), [...others].map(written));
  return `${cause} Call ${call} before it is shown. ${nearest}`.trim();
}
