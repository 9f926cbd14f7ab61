import type { Declaration } from './declaration.js';
import { RowTemplate } from './row-template.js';

interface Compiled {
  /** The own names of the children that it is for. */
  readonly names: string;
  readonly rows: RowTemplate;
}

/** By one call of `bind`, which has its own compiler; then by template; then by the child's prototype. */
const compiled = new WeakMap<object, WeakMap<Element, Map<object | null, Compiled>>>();

/**
 * A view's template, compiled with `child` as its root. Children of one class share it, as the rows
 * of a list do, so a mistake in it is reported once.
 */
export function childTemplate(
  template: Element,
  child: object,
  { around, compile }: Declaration,
): RowTemplate {
  const byTemplate = compiled.get(compile) ?? new WeakMap<Element, Map<object | null, Compiled>>();
  const byClass = byTemplate.get(template) ?? new Map<object | null, Compiled>();
  compiled.set(compile, byTemplate.set(template, byClass));

  const prototype = Reflect.getPrototypeOf(child);
  const names = Object.getOwnPropertyNames(child);
  let entry = byClass.get(prototype);
  if (entry?.names !== names.join()) {
    const viewModel = standIn(prototype, names);
    const inside = { viewModel, converters: around.converters, levels: [], inChildView: true };
    entry = { names: names.join(), rows: new RowTemplate(template, inside, compile) };
    byClass.set(prototype, entry);
  }
  return entry.rows;
}

/** Has a child's names and none of its values, so the template keeps no child alive. */
function standIn(prototype: object | null, names: readonly string[]): object {
  return Object.create(prototype, Object.fromEntries(names.map((name) => [name, {}]))) as object;
}
