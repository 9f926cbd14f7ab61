import { observable, runInAction } from 'mobx';
import { objectId } from '../../model/object-id.js';
import type { PropertyRef } from '../../model/property-ref.js';
import { isObject } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import type { ValidatedField } from './validated-field.js';

/** Texts that a control and its message share. They meet under a name for their field. */
export class FieldTexts {
  /** Nothing but text, since a reaction holds the values that it has read. */
  readonly #entries = observable.map<string, { text: string }>(undefined, { deep: false });

  /** The text under the first of these names that has one. Observable. */
  get(names: readonly string[]): string | undefined {
    return names.map((name) => this.#entries.get(name)).find(Boolean)?.text;
  }

  /** Puts a text under each name, and returns the undo. Call both in an action. */
  add(names: readonly string[], text: string): () => void {
    const entry = { text };
    for (const name of names) this.#entries.set(name, entry);
    return () => {
      // After a reorder, another row may have taken the name already.
      for (const name of names) if (this.#entries.get(name) === entry) this.#entries.delete(name);
    };
  }
}

/** Returns a setter of a binding's one text, which lasts until it ends. Empty text removes it. */
export function sharedText(
  binding: Binding,
): (texts: FieldTexts | undefined, names: readonly string[], text: string) => void {
  let shared: { texts: FieldTexts; summary: string; remove(): void } | undefined;
  const share = (texts: FieldTexts | undefined, names: readonly string[], text: string): void =>
    runInAction(() => {
      const summary = [text, ...names].join('\n');
      if (shared?.texts === texts && shared?.summary === summary) return;
      shared?.remove();
      shared = texts && text ? { texts, summary, remove: texts.add(names, text) } : undefined;
    });
  binding.onClose(() => share(undefined, [], ''));
  return share;
}

/** The names of a field: as a property of its object, and by its path in each validation. */
export function namesOf(
  property: PropertyRef | undefined,
  fields: readonly ValidatedField[],
): string[] {
  const names = fields.map(({ validation, path }) => `${idOf(validation)}:${path.join('.')}`);
  return property ? [`${idOf(property.holder)}.${idOf(property.key)}`, ...names] : names;
}

function idOf(value: unknown): string {
  return isObject(value) ? objectId(value) : String(value);
}
