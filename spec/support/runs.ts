import { inject } from 'vitest';

/** How often a test repeats. `npm test` takes the first tenth, and `test:matrix` all of them. */
export const runs = (all: number) => Math.ceil(all * inject('shareOfRuns'));
