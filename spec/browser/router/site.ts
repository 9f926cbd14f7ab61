import { createServer } from 'node:http';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launch } from '../support/browsers.js';
import { collectProblems, problemRecorder } from '../support/problems.js';

const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types weakbind";

export const until = (page, read) => expect.poll(() => page.evaluate(read));

/**
 * Starts a browser, and a server that answers as the host of a routed app does: with a script if
 * the path ends in `.js`, and else with `/index.html`. `serveApi` gets the requests
 * under `/api/`. A test fails on any error or warning in its pages, unless it takes them from `problems`.
 */
export function useSite(name: string, files: Record<string, string>, serveApi?) {
  let browser, server, context;
  const problems = [];

  function serve(request, response) {
    const { url } = request;
    if (url.startsWith('/api/')) return serveApi(request, response);
    const isScript = url.endsWith('.js');
    const file = isScript ? files[url] : files['/index.html'];
    if (!file || url === '/favicon.ico') return response.writeHead(file ? 204 : 404).end();
    response.writeHead(200, {
      'content-type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
      'content-security-policy': policy,
      'cache-control': 'no-store',
    });
    response.end(isScript ? `${problemRecorder}\n${file}` : file);
  }

  beforeAll(async () => {
    browser = await launch(name);
    server = createServer(serve);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  });
  afterEach(async () => {
    await context?.close();
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open(path: string) {
    context = await browser.newContext();
    const page = await context.newPage();
    collectProblems(page, problems);
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    return page;
  }
  return { open, problems };
}
