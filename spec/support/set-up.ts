// Every test runs under MobX's strictest action rule, and fails on an unexpected error or warning.
// Specs share a process, so each test leaves the page, the globals and MobX's settings as it found them.
import { configure } from 'mobx';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { unbind } from '../../lib/dom/unbind.js';
import { setErrorHandler } from '../../lib/lifetime/error-handler.js';
import { cleanUps, renewals } from './clean-ups.js';
import { reported, takeReported, takeWarnings, warnings } from './reported.js';

configure({ enforceActions: 'always', useProxies: 'always' });
renewals.forEach((renew) => renew());

const { warn, error } = console;
let errorHandler;

beforeEach(() => {
  errorHandler = setErrorHandler((error) => reported.push(error));
  // Not spies, of which Vitest keeps a list for as long as the process lives.
  console.warn = console.error = (...args) => warnings.push(args.join(' '));
});

afterEach(async () => {
  for (const cleanUp of cleanUps) await cleanUp();
  cleanUps.clear();
  if (globalThis.document?.body) {
    unbind(document.body);
    document.body.replaceChildren();
  }
  errorHandler.dispose();
  vi.useRealTimers();
  vi.clearAllMocks();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  Object.assign(console, { warn, error });
  expect({ errors: takeReported(), warnings: takeWarnings() }).toEqual({
    errors: [],
    warnings: [],
  });
});
