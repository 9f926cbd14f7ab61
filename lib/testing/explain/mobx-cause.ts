import type { Edge, HeapGraph } from '../heap/heap-graph.js';
import type { Cause } from './cause.js';
import {
  debugName,
  isComputed,
  isReaction,
  isSource,
  leadsToObservers,
  leadsToSources,
} from './mobx-graph.js';
import { describeReaction, listObservers, observersOf } from './observers.js';

type Explanation = Omit<Cause, 'index'>;

/** An observable holds all that read it. The reader to blame is the last one on the path. */
export function findMobxCause(graph: HeapGraph, path: Edge[]): Cause | undefined {
  const toObservers = path.findLastIndex(leadsToObservers);
  if (toObservers < 0) return undefined;
  const index = path.findIndex(
    ({ to }, at) => at > toObservers && (isComputed(graph, to) || isReaction(graph, to)),
  );
  if (index < 0) return undefined;

  const reader = path[index]!.to;
  const source = debugName(graph, path.find(leadsToObservers)!.from);
  const explanation = isComputed(graph, reader)
    ? explainGetter(graph, reader, source)
    : explainReaction(graph, path.slice(index + 1), source);
  return { index, ...explanation };
}

function explainGetter(graph: HeapGraph, getter: number, source: string): Explanation {
  const observers = observersOf(graph, getter);
  const observed = observers.length
    ? `is observed by ${listObservers(observers)}`
    : 'has keepAlive';
  const reason =
    `The getter ${debugName(graph, getter)} depends on ${source}, and ${observed}. ` +
    `So ${source} holds the getter, and the getter holds its object.`;

  const weaken =
    'Declare the class with makeViewModel in place of makeAutoObservable or makeObservable, or make the getter a weakComputed. If it has @computed, put @weakComputed in its place, since makeViewModel leaves a decorated getter as it is.';
  if (debugName(graph, getter).startsWith('computedFn(')) {
    return {
      reason,
      remedy:
        'Take computedFn off the function. If it needs a cache, keep a weakComputed for each argument.',
    };
  }
  if (!observers.length) return { reason, remedy: 'Take keepAlive off the getter.' };
  const remedies = observers.flatMap(({ remedy }) => remedy ?? []);
  if (!remedies.length) return { reason, remedy: weaken };
  const also = 'If a weak reaction is to observe the getter, declare the class with makeViewModel.';
  return { reason, remedy: [...remedies, also].join(' ') };
}

/** `edges` start at the reaction. */
function explainReaction(graph: HeapGraph, edges: Edge[], source: string): Explanation {
  const { description, remedy = 'Release its owner.' } = describeReaction(graph, edges[0]!.from);
  const otherSource = leadsToSources(edges[0]!) && edges.find(({ to }) => isSource(graph, to));
  const holds = otherSource
    ? `It also reads ${debugName(graph, otherSource.to)}, and holds all that it reads.`
    : 'It holds all that its functions capture.';
  return { reason: `${source} holds ${description} that reads it. ${holds}`, remedy };
}
