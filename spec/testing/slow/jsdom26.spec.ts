// Jest 30 comes with jsdom 26, which has another selector engine than the jsdom of the other specs.
import { JSDOM } from 'jsdom26';
import { populateGlobal } from 'vitest/runtime';
import { describeJsdomCaches } from '../jsdom-caches.js';

const { window } = new JSDOM('<!doctype html>', { url: 'http://localhost/' });
populateGlobal(globalThis, window, {
  bindFunctions: true,
  additionalKeys: ['AbortController'],
});

describeJsdomCaches();
