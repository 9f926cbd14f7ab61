// A part under Suspense hydrates after the view model above it has been activated.
import { PassThrough } from 'node:stream';
import { autorun, computed } from 'mobx';
import { Suspense } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToPipeableStream } from 'react-dom/server.node';
import { describe, expect, it, vi } from 'vitest';
import { AsyncCommand, makeViewModel, Resource, ViewModel } from 'weakbind';
import { useCommand, useObserved, useViewModel } from 'weakbind/react';
import { atEndOfTest } from '../../support/clean-ups.js';
import { settle } from './render.js';

class Feed extends ViewModel {
  finish = (_: string) => {};
  readonly load = new AsyncCommand(this, (_, { report }) => {
    report({ done: 1 });
    return new Promise<string>((resolve) => (this.finish = resolve));
  });

  constructor() {
    super();
    makeViewModel(this);
  }

  get label() {
    return this.load.isRunning ? 'loading' : (this.load.result ?? 'idle');
  }

  protected override onActivate() {
    void this.load.execute();
  }
}

/** Suspends whoever calls `pass`, until it is opened. */
function gate() {
  let [isOpen, open] = [false, undefined];
  const opened = new Promise((resolve) => (open = () => resolve((isOpen = true))));
  const pass = () => {
    if (!isOpen) throw opened;
  };
  return { open, pass };
}

function Page({ feed, Child, pass }) {
  const shown = useViewModel(() => feed);
  return (
    <main>
      <Suspense fallback="Wait">
        <Late pass={pass} feed={shown} Child={Child} />
      </Suspense>
    </main>
  );
}

function Late({ pass, feed, Child }) {
  pass();
  return <Child feed={feed} />;
}

/** Streams the page where there is no document. Gives the shell, and what came after it. */
async function stream(feed: Feed, Child, isLate: boolean) {
  const { open, pass } = gate();
  if (!isLate) open();
  const { document } = globalThis;
  vi.stubGlobal('document', undefined);
  const sink = new PassThrough({ encoding: 'utf8' });
  const { pipe } = renderToPipeableStream(<Page feed={feed} Child={Child} pass={pass} />, {
    onShellReady: () => pipe(sink),
  });
  const chunks = [];
  for await (const chunk of sink) {
    chunks.push(chunk);
    open();
  }
  vi.stubGlobal('document', document);
  expect(feed.active).toBe(false);
  return { shell: chunks.shift(), rest: chunks.join('') };
}

async function hydrate(Child, { isLate = false, create = () => new Feed() } = {}) {
  const { shell, rest } = await stream(create(), Child, isLate);
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = shell;
  vi.spyOn(document, 'readyState', 'get').mockReturnValue('loading');
  const [feed, errors] = [create(), []];
  const page = <Page feed={feed} Child={Child} pass={() => {}} />;
  let root;
  await settle(() => {
    root = hydrateRoot(container, page, { onRecoverableError: (error) => errors.push(error) });
  });
  atEndOfTest(() => settle(() => root.unmount()));

  /** Lets the rest of the stream arrive, and gives the server's button. */
  async function arrive() {
    document.body.insertAdjacentHTML('beforeend', rest);
    const button = document.querySelector('button');
    // React's script, with its globals as locals, and no wait for a frame.
    const script = document.querySelector('body > script')?.textContent ?? '';
    const reveal = new Function('requestAnimationFrame', `var $RB, $RC, $RT, $RV; ${script}`);
    await settle(() => reveal((callback) => callback()));
    return button;
  }
  return { feed, errors, arrive, container };
}

function ByCommand({ feed }) {
  const { canExecute, isRunning, progress } = useCommand(feed.load);
  return <button disabled={!canExecute}>{isRunning && progress ? 'loading' : 'idle'}</button>;
}
const ByState = ({ feed }) => (
  <button>{useObserved(() => (feed.load.isRunning ? 'loading' : 'idle'))}</button>
);
const ByGetter = ({ feed }) => <button>{useObserved(() => feed.label)}</button>;

describe.each([false, true])('with a part that streams in later: %s', (isLate) => {
  it.each([ByCommand, ByState, ByGetter])('hydrates %o, and then shows the run', async (Child) => {
    const { errors, arrive, container } = await hydrate(Child, { isLate });
    const button = await arrive();
    expect(errors).toEqual([]);
    expect(container.querySelector('button')).toBe(button);
    expect([button.textContent, button.disabled]).toEqual(['loading', Child === ByCommand]);
  });
});

it('hydrates a part that arrives after the run has ended', async () => {
  const { feed, errors, arrive } = await hydrate(ByGetter, { isLate: true });
  await settle(() => feed.finish('news'));
  expect([(await arrive()).textContent, errors]).toEqual(['news', []]);
});

it('hydrates as running a command that the server started too', async () => {
  const create = () => {
    const feed = new Feed();
    void feed.load.execute();
    return feed;
  };
  const { errors, arrive } = await hydrate(ByState, { isLate: true, create });
  expect([(await arrive()).textContent, errors]).toEqual(['loading', []]);
});

it('leaves nothing of the server’s state in a computed that stays cached', async () => {
  const labels = new WeakMap();
  const create = () => {
    const feed = new Feed();
    const label = () => (feed.load.isRunning ? 'loading' : 'idle');
    labels.set(feed, computed(label, { keepAlive: true }));
    return feed;
  };
  const Child = ({ feed }) => <button>{useObserved(() => labels.get(feed).get())}</button>;
  const { errors, arrive } = await hydrate(Child, { isLate: true, create });
  expect([(await arrive()).textContent, errors]).toEqual(['loading', []]);
});

it('hydrates a part that arrives after a resource has loaded', async () => {
  const create = () => {
    const feed = new Feed();
    return Object.assign(feed, { news: new Resource(feed, async () => 'news') });
  };
  const Child = ({ feed: { news } }) => (
    <button>{useObserved(() => (news.isLoading ? 'loading' : news.value))}</button>
  );
  const { feed, errors, arrive } = await hydrate(Child, { isLate: true, create });
  const { news } = feed as ReturnType<typeof create>;
  await settle(() => atEndOfTest(autorun(() => news.value)));
  expect(news.value).toBe('news');
  expect([(await arrive()).textContent, errors]).toEqual(['news', []]);
});
