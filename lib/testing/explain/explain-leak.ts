import { suspectsOf } from '../../lifetime/suspects.js';
import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import { findMockCause, findObserverCause, findViewCause, type FindCause } from './cause.js';
import { describePath } from './describe-path.js';
import { findMobxCause } from './mobx-cause.js';

/** What holds an object. */
export interface Leak {
  /** The path, from a root to the object. */
  steps: string[];
  /** The message of a failed test: the path, its cause and the remedy. */
  message: string;
}

const causeFinders: FindCause[] = [findMobxCause, findMockCause, findViewCause, findObserverCause];

/** Advice that one step is enough to tell. The first that matches counts. */
const stepAdvice = [
  {
    pattern: /^"[^"]*" listener/,
    advice:
      'A listener that was never removed holds it.\n\nRemove the listener, or add it with listen(owner, …), which ends with its owner.',
  },
  {
    // The second is how fake timers keep theirs.
    pattern: /^pending timer|^timers \(/,
    advice:
      'A timer that is still pending holds it.\n\nClear the timer. In a ViewModel, start it in onActivate and clear it with that scope. onDispose is too late for a view that is only removed, since the timer keeps that from coming.',
  },
  {
    pattern: /^local variable/,
    advice:
      'A function that has not returned holds it. If that is the test, make the object in an inner function.',
  },
];

/** A longer path is shown without its middle. */
const mostSteps = 24;

const generalAdvice =
  'Cut one of these references: usually the first that should have ended with it.';

/** Tells a path, which is empty if the snapshot shows none. */
export function explainLeak(graph: HeapGraph, path: Edge[], target: object): Leak {
  const steps = path.length
    ? describePath(graph, path)
    : ['a root that the heap snapshot does not show', 'The object'];
  const left = steps.length - mostSteps;
  const shown = left > 1 ? steps.toSpliced(mostSteps / 2, left, `… ${left} more steps …`) : steps;
  const heading = `${steps.at(-1)} was not collected. It is held by:`;
  return {
    steps,
    message: `${heading}\n\n  ${shown.join(' → ')}\n\n${advise(graph, path, steps, target)}`,
  };
}

function advise(graph: HeapGraph, path: Edge[], steps: string[], target: object): string {
  // What comes earlier on a path, such as a store, is more likely meant to live long.
  const [cause] = causeFinders
    .flatMap((find) => find(graph, path) ?? [])
    .sort((a, b) => b.index - a.index);
  if (cause) return `${cause.reason}\n\n${cause.remedy}`;
  // A run or a pipeline waits on a timer, a request or a stream, which is all that the path shows.
  const [suspect] = suspectsOf(target);
  if (suspect && !steps.some((step) => /listener/.test(step)))
    return `${suspect.reason}\n\n${suspect.remedy}`;
  const match = stepAdvice.find(({ pattern }) => steps.some((step) => pattern.test(step)));
  const [, name] = /^package (.*)/.exec(steps[0]!) ?? [];
  if (match || !name) return match?.advice ?? generalAdvice;
  return `The package ${name} holds it, through something that it was given.\n\nTake that back when the owner ends, as in own(scope, () => client.eject(id)) in onActivate.`;
}
