import { AsyncCommand, makeViewModel, release, ViewModel } from 'weakbind';
import { Router } from 'weakbind/router';
import { atEndOfTest } from '../support/clean-ups.js';

export const task = () => new Promise((resolve) => setTimeout(resolve));

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

export class Page extends ViewModel {
  isDirty = false;
  pageTitle: string | undefined = undefined;
  readonly save = new AsyncCommand(this, async (request: Promise<unknown>, { update }) => {
    await request;
    update(() => this.edit(false));
  });

  constructor(readonly name = '') {
    super();
    makeViewModel(this);
  }

  edit(isDirty = true) {
    this.isDirty = isDirty;
  }
}

/** A router that has shown its first screen. Each question about leaving waits in `questions`. */
export async function start(routes = {}, options = {}) {
  const owner = {};
  const questions = [];
  const confirmLeave = (screen, signal) => {
    const { promise, resolve, reject } = deferred();
    questions.push({ screen, signal, answer: resolve, fail: reject });
    return promise;
  };
  const router = new Router(
    owner,
    { '/': () => new Page('home'), '/page/:id': ({ params }) => new Page(params.id), ...routes },
    { history: 'memory', confirmLeave, ...options },
  );
  atEndOfTest(() => release(owner));
  await task();
  const shown = () =>
    `${router.screen?.name} at ${router.url.href.slice(router.url.origin.length)}`;
  return { owner, router, questions, shown };
}
