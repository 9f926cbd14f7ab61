// Stands in for a server: each request takes time, and the data is in the browser's storage.
import * as v from 'valibot';
import { AsyncCommand, makeViewModel, type RunContext } from 'weakbind';
import { defineView, html } from 'weakbind/dom';
import { StoredList } from './stored-list.js';
import { delay } from './time.js';

class Server {
  saves: 'normal' | 'slow' | 'failing' = 'normal';

  constructor() {
    makeViewModel(this);
  }

  /** The way of a save to the server. It rejects if the run is cancelled, or saves are failing. */
  async send({ signal, report }: RunContext) {
    const { saves } = this;
    const total = saves === 'slow' ? 40 : 4;
    for (let done = 1; done <= total; done++) {
      report({ done, total });
      await delay(100, signal);
    }
    if (saves === 'failing') {
      throw new Error('Not saved: the server is down. Set Saves to Normal, and try again.');
    }
  }
}

export const server = new Server();

/** The server's records of one kind. */
export class Table<T extends { id: number }> {
  /** The highest id that was deleted, so that no new record takes the address of an old one. */
  readonly #deleted: StoredList<number>;

  constructor(readonly store: StoredList<T>) {
    this.#deleted = new StoredList(`${store.key}-deleted`, v.number());
  }

  /** It reads the store before it waits, so a `Resource` loads again after a change in any tab. */
  async list(signal: AbortSignal): Promise<readonly T[]> {
    const { items } = this.store;
    await delay(100, signal);
    return items;
  }

  async add(fields: T, run: RunContext): Promise<T> {
    await server.send(run);
    const record = { ...fields };
    this.store.update((records) => {
      record.id = Math.max(0, ...this.#deleted.items, ...records.map(({ id }) => id)) + 1;
      return [...records, record];
    });
    return record;
  }

  async update(id: number, changes: Partial<T>, run: RunContext) {
    await server.send(run);
    this.store.update((records) => {
      const index = records.findIndex((record) => record.id === id);
      const record = records[index];
      if (!record) throw new Error('Not saved: this has been deleted in another tab.');
      return records.with(index, { ...record, ...changes });
    });
  }

  async remove(id: number, run: RunContext) {
    await server.send(run);
    this.store.update((records) => records.filter((record) => record.id !== id));
    this.#deleted.update((ids) => [Math.max(id, ...ids)]);
  }
}

defineView(
  Server,
  html`<label class="saves">
    Saves
    <select data-bind="value: saves">
      <option value="normal">Normal</option>
      <option value="slow">Slow</option>
      <option value="failing">Failing</option>
    </select>
  </label>`,
);

// How any command's request is getting on. A command that is shown so needs an empty `onError`,
// or its failure would go to the error handler as well.
defineView(
  AsyncCommand,
  html`<template data-bind="if: progress">
      <div class="request">
        <progress aria-label="Saving" data-bind="progress: $root"></progress>
        <button type="button" data-bind="command: cancelCommand">Stop</button>
      </div>
    </template>
    <template data-bind="if: error">
      <p class="request notice" role="alert" data-bind="text: error | message"></p>
    </template>`,
);
