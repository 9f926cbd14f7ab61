import { classOf } from '../../model/data.js';
import { lineageOf } from '../../support/property-names.js';
import type { Declaration } from './declaration.js';
import { RowTemplate } from './row-template.js';

interface Compiled {
  /** The own names of the children that it is for. */
  readonly names: string;
  readonly rows: RowTemplate;
}

/** By one call of `bind`, which has its own compiler; then by template; then by the child's prototype. */
const compiled = new WeakMap<object, WeakMap<Element, WeakMap<object, Compiled>>>();

/**
 * A view's template, compiled with `child` as its root. Children of one class share it, as the rows
 * of a list do, so a mistake in it is reported once.
 */
export function childTemplate(
  template: Element,
  child: object,
  { around, compile }: Declaration,
): RowTemplate {
  const byTemplate = compiled.get(compile) ?? new WeakMap<Element, WeakMap<object, Compiled>>();
  const byClass = byTemplate.get(template) ?? new WeakMap<object, Compiled>();
  compiled.set(compile, byTemplate.set(template, byClass));

  const prototype = Reflect.getPrototypeOf(child) ?? Object.prototype;
  const names = Object.getOwnPropertyNames(child).join();
  let entry = byClass.get(prototype);
  if (entry?.names !== names) {
    const viewModel = standIn(child);
    const inside = {
      viewModel,
      converters: around.converters,
      builtIn: around.builtIn,
      levels: [],
      inChildView: true,
    };
    entry = { names, rows: new RowTemplate(template, inside, compile) };
    byClass.set(prototype, entry);
  }
  return entry.rows;
}

/**
 * Has a child's names and none of its values, so the template keeps no child alive. Nor is it an
 * instance of the child's class, which in a heap snapshot would pass for a leak.
 */
function standIn(child: object): object {
  const names = lineageOf(child).flatMap((it) => Object.getOwnPropertyNames(it));
  const members = Object.fromEntries(names.map((name) => [name, undefined]));
  return { ...members, constructor: { name: classOf(child) } };
}
