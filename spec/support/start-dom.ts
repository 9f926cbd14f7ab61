// jsdom takes a second to load, and makes each forced collection and heap snapshot several times
// slower. So only a spec that needs a DOM gets one.
import { expect } from 'vitest';
import { builtinEnvironments } from 'vitest/runtime';
import { namesEnvironment, needsDom } from './needs.js';

const spec = expect.getState().testPath!;

// Each spec has a process of its own, which takes the DOM with it when it ends.
if (!namesEnvironment(spec) && needsDom(spec))
  await builtinEnvironments.jsdom.setup(globalThis, {});
