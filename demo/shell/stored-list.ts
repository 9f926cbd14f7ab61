import * as v from 'valibot';
import { listen, makeViewModel } from 'weakbind';
import { defineView, html } from 'weakbind/dom';

/** JSON keeps a date as text. */
export const storedDate = v.pipe(
  v.string(),
  v.transform((text) => new Date(text)),
  v.date(),
);

/** An observable list in `localStorage`, which every tab shares. Its view tells of any damage. */
export class StoredList<T = unknown> {
  /** What the storage holds. Until something is saved that is `null`, and the samples are shown. */
  text: string | null = null;

  constructor(
    readonly key: string,
    readonly shape: v.GenericSchema<unknown, T>,
    readonly samples: readonly T[] = [],
  ) {
    makeViewModel(this, { shape: false, samples: false });
    listen(this, window, 'storage', this.refresh);
    this.refresh();
  }

  /** One for each stored item: the item, or that it cannot be read. */
  get results() {
    return this.text === null ? [] : parse(this.text).map((it) => v.safeParse(this.shape, it));
  }

  get items(): readonly T[] {
    if (this.text === null) return this.samples;
    return this.results.flatMap((result) => (result.success ? [result.output] : []));
  }

  get isDamaged() {
    return this.results.some(({ success }) => !success);
  }

  refresh() {
    try {
      this.text = localStorage.getItem(this.key);
    } catch {
      // A browser that blocks storage has nothing saved, and `update` will say so.
    }
  }

  /** Changes the list as it is stored now, so what another tab has saved stays. */
  update(change: (items: readonly T[]) => readonly T[]) {
    this.refresh();
    const text = JSON.stringify(change(this.items));
    try {
      if (this.isDamaged) localStorage.setItem(`${this.key}-damaged`, this.text ?? '');
      localStorage.setItem(this.key, text);
    } catch (cause) {
      const message =
        "Not saved: this browser's storage is full or blocked. Free it, and try again.";
      throw new Error(message, { cause });
    }
    this.text = text;
  }

  /** Brings the samples back. */
  reset() {
    if (this.text !== null) localStorage.removeItem(this.key);
    this.text = null;
  }
}

/** Text that is no list counts as one item that cannot be read. */
function parse(text: string): unknown[] {
  try {
    return v.parse(v.array(v.unknown()), JSON.parse(text));
  } catch {
    return [undefined];
  }
}

defineView(
  StoredList,
  html`<template data-bind="if: isDamaged">
    <p class="notice" role="alert">
      Some of what this browser had saved is damaged, and is left out. The next save keeps a copy of
      it in <code>localStorage</code>, as <code data-bind="text: $'{key}-damaged'"></code>.
    </p>
  </template>`,
);
