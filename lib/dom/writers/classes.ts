import { isList } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { unshadowed } from '../engine/unshadowed.js';
import { toText } from './text.js';

/** Class names from a string, a list, or an object whose truthy keys count. */
export function toClassNames(value: unknown): string {
  if (isList(value)) return value.map(toClassNames).join(' ');
  if (!isObject(value)) return value ? toText(value) : '';
  return Object.entries(value)
    .flatMap(([name, on]) => (on ? [name] : []))
    .join(' ');
}

/** A writer that takes away only the classes that it added itself. */
export function classNamesWriter(): (names: string, element: Element) => void {
  const addedTo = new WeakMap<Element, string[]>();
  return (names, element) => {
    const { classList } = unshadowed(element);
    const before = addedTo.get(element);
    if (before?.length) classList.remove(...before);
    const added = (names.match(/\S+/g) ?? []).filter((name) => !classList.contains(name));
    if (added.length) classList.add(...added);
    if (before || added.length) addedTo.set(element, added);
  };
}
