import { observable, runInAction } from 'mobx';
import type { Binding } from '../engine/binding.js';

interface Entry {
  readonly field: string;
  readonly text: string;
}

/**
 * Texts that bindings share, by the name of a field. It holds nothing but text, since a reaction
 * holds the values that it has read, and must never reach an element.
 */
export class FieldTexts {
  readonly #entries = observable.map<string, Entry>(undefined, { deep: false });

  get(field: string): string | undefined {
    return this.#entries.get(field)?.text;
  }

  /** Returns a setter of one entry, which lasts until the binding ends. Empty text removes it. */
  setterFor(binding: Binding): (field: string, text: string) => void {
    let own: Entry | undefined;
    const set = (field: string, text: string): void =>
      runInAction(() => {
        if (own?.field === field && own.text === text) return;
        // After a reorder, another row may have taken the old name already.
        if (own && this.#entries.get(own.field) === own) this.#entries.delete(own.field);
        own = text ? { field, text } : undefined;
        if (own) this.#entries.set(field, own);
      });
    binding.onClose(() => set('', ''));
    return set;
  }
}
