// A person may fill in a form before the script binds it, and so may a browser that restores the page.
import { isObject } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import type { Access } from './access.js';
import type { PropertyRef } from '../../model/property-ref.js';

/** Elements that have shown a model's value. What they hold when they are bound again is no edit. */
const everBound = new WeakSet<Element>();
/** The fields that early edits have just filled. A `time` input may add to what a `date` input gave. */
const filled = new WeakMap<object, Set<unknown>>();

/** Whether a control that is being bound holds an edit that should win over the model's `value`. */
export function hasEarlyEdit(
  binding: Binding<Element>,
  access: Access,
  { holder, key }: PropertyRef,
  value: unknown,
): boolean {
  const isNewRow = binding.host !== binding;
  const wasBound = everBound.has(binding.node);
  everBound.add(binding.node);
  if (isNewRow || wasBound || !isObject(holder)) return false;
  if (!access.wasEditedEarly?.(filled.get(holder)?.has(key) ? null : value)) return false;
  filled.set(holder, (filled.get(holder) ?? new Set()).add(key));
  queueMicrotask(() => filled.delete(holder));
  return true;
}
