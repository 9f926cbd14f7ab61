import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { findMockCause, findViewCause, type FindCause } from './cause.js';
import { describePath } from './describe-path.js';
import { findMobxCause } from './mobx-cause.js';

/** What holds an object. */
export interface Leak {
  /** The path, from a root to the object. */
  steps: string[];
  /** The message of a failed test: the path, its cause and the remedy. */
  message: string;
}

const causeFinders: FindCause[] = [findMobxCause, findMockCause, findViewCause];

/** Advice that one step is enough to tell. The first that matches counts. */
const stepAdvice = [
  {
    pattern: /^"[^"]*" listener/,
    advice:
      'A listener that was never removed holds it.\n\nRemove the listener, or add it with listen(owner, …), which ends with its owner.',
  },
  {
    pattern: /^pending timer/,
    advice:
      'A timer that is still pending holds it.\n\nClear the timer. In a ViewModel, start it in onActivate and clear it with that scope.',
  },
  {
    pattern: /^local variable/,
    advice:
      'A function that has not returned holds it. If that is the test, make the object in an inner function.',
  },
];

const generalAdvice =
  'Cut one of these references: usually the first that should have ended with it.';

/** Tells a path, which is empty if the snapshot shows none. */
export function explainLeak(graph: HeapGraph, path: Edge[]): Leak {
  const steps = path.length
    ? describePath(graph, path)
    : ['a root that the heap snapshot does not show', 'The object'];
  const heading = `${steps.at(-1)} was not collected. It is held by:`;
  return {
    steps,
    message: `${heading}\n\n  ${steps.join(' → ')}\n\n${advise(graph, path, steps)}`,
  };
}

function advise(graph: HeapGraph, path: Edge[], steps: string[]): string {
  // What comes earlier on a path, such as a store, is more likely meant to live long.
  const [cause] = causeFinders
    .flatMap((find) => find(graph, path) ?? [])
    .sort((a, b) => b.index - a.index);
  if (cause) return `${cause.reason}\n\n${cause.remedy}`;
  const match = stepAdvice.find(({ pattern }) => steps.some((step) => pattern.test(step)));
  return match?.advice ?? generalAdvice;
}
