import { runInAction } from 'mobx';
import { errorSources, type Binding } from '../dom/engine/binding.js';
import { bindingsIn, bindingsOf } from '../dom/engine/node-bindings.js';
import { pageOf } from '../dom/engine/presence.js';
import { rowsBefore } from '../dom/lists/displaced-rows.js';
import { nextOf, nodesOf, parentOf, type Span } from '../dom/lists/row.js';
import { rootScope } from '../dom/template/paths.js';
import type { Scope } from '../dom/template/scope.js';
import { hasMethod, isObject } from '../support/arguments.js';
import { inspectPairs, type InspectedBinding, type Origin } from './inspect-pairs.js';

/** What an element is bound to, at one moment. */
export interface Inspection {
  readonly element: Element;
  /** The `$root` of its view. It is `undefined` outside any view. */
  readonly viewModel: object | undefined;
  /** The `$item` of the nearest `each` or `with` in that view, if there is one. */
  readonly item: unknown;
  readonly bindings: readonly InspectedBinding[];
}

/**
 * Tells what an element is bound to, and what each of its bindings reads. It follows their paths
 * again, so getters run. It writes nothing, and holds nothing.
 *
 * @example
 * ```ts
 * const { viewModel, bindings } = inspect(document.querySelector('output')!);
 * console.table(bindings);
 * ```
 */
export function inspect(element: Element): Inspection;
/**
 * The same, for the element whose binding reported an error. It gives `undefined` for any other
 * error, and once that element has been collected.
 *
 * @example
 * ```ts
 * setErrorHandler((error) => console.error(error, inspect(error)?.element));
 * ```
 */
export function inspect(error: unknown): Inspection | undefined;
export function inspect(target: unknown): Inspection | undefined {
  if (!isObject(target)) return undefined;
  const element = hasMethod(target, 'getRootNode') ? (target as Element) : sourceOf(target);
  if (!element) return undefined;
  // In an action, a reaction that calls this comes to depend on nothing.
  return runInAction(() => {
    const own = scopedBindings(element).find((it) => it.origin);
    const scope = (own ?? bindingAround(element))?.scope as Scope | undefined;
    return {
      element,
      viewModel: scope && (rootScope(scope).item as object),
      item: scope?.parent && scope.item,
      bindings: own ? inspectPairs(own) : [],
    };
  });
}

/** A mistake in a template is reported once, of the element that rows are copied from. A copy says more. */
function sourceOf(error: object): Element | undefined {
  const element = errorSources.get(error)?.deref() as Element | undefined;
  if (!element || bindingsOf(element)) return element;
  const bindings = bindingsIn(pageOf(element), { throughShadows: true }) as Binding<Element>[];
  const copy = bindings.find(({ origin }) => (origin as Origin | undefined)?.element === element);
  return copy?.node ?? element;
}

function scopedBindings(node: Node): Binding[] {
  return ((bindingsOf(node) ?? []) as Binding[]).filter((it) => it.scope);
}

/** A binding whose paths start where those of an unbound element would. */
function bindingAround(element: Element): Binding | undefined {
  for (let node: Node | null = element; node; node = parentOf(node)) {
    // A root's own attribute may belong to the view around it. The root's binding has no origin.
    const bindings = scopedBindings(node);
    const nearest = bindings.find((it) => !it.origin) ?? bindings[0] ?? bindingOfRow(rowAt(node));
    if (nearest) return nearest;
  }
  return undefined;
}

/** The innermost row that has the node at its top. Rows stand before their templates. */
function rowAt(node: Node): Span | undefined {
  for (let next = nextOf(node); next; next = nextOf(next)) {
    const row = rowsBefore.get(next)?.find((it) => nodesOf(it).includes(node as ChildNode));
    if (row) return row;
  }
  return undefined;
}

/** One that is the row's own, and not that of a row inside it. */
function bindingOfRow(row: Span | undefined): Binding | undefined {
  if (!row) return undefined;
  const inside = nodesOf(row).flatMap((it) => bindingsIn(it, { throughShadows: false }));
  // Since a template follows its rows, the last binding is in none of them.
  return (inside as Binding[]).findLast((it) => it.origin && it.host !== it);
}
