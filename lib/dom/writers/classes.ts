import { isObject } from '../../support/arguments.js';
import { toText } from './text.js';

/** Class names from a string, a list, or an object whose truthy keys count. */
export function toClassNames(value: unknown): string {
  if (Array.isArray(value)) return value.map(toClassNames).join(' ');
  if (!isObject(value)) return value ? toText(value) : '';
  return Object.entries(value)
    .flatMap(([name, on]) => (on ? [name] : []))
    .join(' ');
}

/** A writer for one element. It takes away only the classes that it added itself. */
export function classNamesWriter(): (names: string, element: Element) => void {
  let added: string[] = [];
  return (names, { classList }) => {
    if (added.length) classList.remove(...added);
    added = (names.match(/\S+/g) ?? []).filter((name) => !classList.contains(name));
    if (added.length) classList.add(...added);
  };
}
