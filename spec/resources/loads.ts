import { autorun, observable, runInAction } from 'mobx';
import { onTestFinished } from 'vitest';
import { makeViewModel, Resource } from 'weakbind';
import { flush } from '../lifetime/fixtures.js';

/** A store, and requests that the test answers. Neither holds a page. */
export function createApi() {
  const requests = [];
  return {
    store: observable({ slug: 'a' }),
    requests,
    get: (slug, signal) =>
      new Promise((resolve, reject) => requests.push({ slug, signal, resolve, reject })),
    /** Each request's slug, with a dash after it if it was aborted. */
    log: () => requests.map(({ slug, signal }) => slug + (signal.aborted ? '-' : '')).join(' '),
    answer: (value, at = -1) => (requests.at(at).resolve(value), flush()),
    fail: (error, at = -1) => (requests.at(at).reject(error), flush()),
    go(slug) {
      runInAction(() => (this.store.slug = slug));
      return flush();
    },
  };
}

export class Page {
  readonly article = new Resource(this, ({ signal }) => this.api.get(this.api.store.slug, signal));

  constructor(readonly api) {
    makeViewModel(this, { api: false });
  }

  get title() {
    return this.article.value?.title;
  }
}

export const stateOf = ({ value, isLoading, error }) => [value, isLoading, error];

/** Observes until the returned function is called, or the test ends. */
export function observe(read) {
  const stop = autorun(() => void read());
  onTestFinished(stop);
  return stop;
}
