/**
 * Leak tests for Node, with or without jsdom.
 *
 * @packageDocumentation
 */
export { collectGarbage } from './testing/collect-garbage.js';
export { expectCollected, expectNoLeaks } from './testing/expect-collected.js';
export { findRetainers } from './testing/find-retainers.js';
export { leakMatchers } from './testing/leak-matchers.js';
