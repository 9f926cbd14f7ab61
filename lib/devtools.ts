/**
 * Tools for development: an inspector of bindings, and a leak detector for the running app. The Vite
 * plugin turns both on under `vite dev`.
 *
 * @packageDocumentation
 */
export type { InspectedBinding } from './devtools/inspect-pairs.js';
export { inspect, type Inspection } from './devtools/inspect.js';
export { watchLeaks, type Leak, type WatchLeaksOptions } from './devtools/watch-leaks.js';
/** @internal For the code that the Vite plugin adds to a page. */
export { hotTemplates } from './devtools/hot-templates.js';
