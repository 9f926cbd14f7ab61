import { partsOf } from '../../model/data.js';
import { isDraftValue } from '../../model/originals.js';
import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import type { FieldNode } from './field-node.js';

/** Some of the model's data as it was, at any depth, to tell later whether it has changed. */
export class Snapshot {
  readonly #read: () => unknown[];
  readonly #before: unknown[];

  /** Of what `read` gives, short of the objects in `around`. */
  constructor(read: () => readonly unknown[], around: () => readonly unknown[]) {
    this.#read = () => flatten(read(), around());
    this.#before = this.#read();
  }

  /** Of a field. A view model also has state such as `isSaving`, so it is just its known fields. */
  static of(node: FieldNode): Snapshot {
    const known = node.parent || isDraftValue(node.value) ? [] : node.properties;
    const fields = known.some(({ hasRules }) => hasRules) ? known : [node];
    return new Snapshot(
      () => fields.map((field) => field.peek()),
      () => valuesAround(fields[0]!),
    );
  }

  /** Reads the data again, so a reaction that calls this depends on it. */
  get isCurrent(): boolean {
    return sameItems(this.#before, this.#read());
  }
}

/** A row may point back at the objects that it is in, whose other fields are no part of it. */
export function valuesAround(node: FieldNode): unknown[] {
  return node.parent ? [...valuesAround(node.parent), node.parent.peek()] : [];
}

/** All that is in these values, in one list, so that two can be compared item by item. */
function flatten(values: readonly unknown[], skip: readonly unknown[]): unknown[] {
  const seen = new Set(skip);
  const queue = [...values];
  const flat: unknown[] = [];
  for (const value of queue) {
    const parts = isObject(value) && !seen.has(value) ? partsOf(value) : undefined;
    flat.push(parts ? parts.length : value);
    if (parts) seen.add(value);
    for (const part of parts ?? []) queue.push(part);
  }
  return flat;
}
