import type { HeapGraph } from '../heap/heap-graph.js';
import { debugName, isWeakInput, reactionsOver } from './mobx-graph.js';

/** A reaction, as the user knows it. */
export interface Observer {
  description: string;
  /** How to end it. There is no need to end one of weakbind's that has an owner. */
  remedy?: string;
}

const stopIt = (call: string, weakCall: string): string =>
  `Call the function that ${call} returned, or use ${weakCall}, which ends with its owner.`;

const component = { description: 'a mounted component', remedy: 'Unmount the component.' };

/** The reactions that hold what they read, by debug name. */
const strongReactions = new Map<string, Observer>([
  ['Autorun', { description: 'a plain autorun', remedy: stopIt('autorun', 'weakAutorun') }],
  ['Reaction', { description: 'a plain reaction', remedy: stopIt('reaction', 'weakReaction') }],
  ['When', { description: 'a when that still waits', remedy: stopIt('when', 'weakReaction') }],
  [
    'binding',
    {
      description: 'a binding of a view',
      remedy:
        'Remove the view from the document. If it has never been there, or was bound with bind, dispose what mount or bind returned.',
    },
  ],
  ['observed', component],
  [
    'fromObserved',
    {
      description: 'a fromObserved stream',
      remedy: 'Unsubscribe from the stream, or give it an owner: fromObserved(owner, read).',
    },
  ],
]);

export function describeReaction(graph: HeapGraph, reaction: number): Observer {
  const name = debugName(graph, reaction);
  if (isWeakInput(graph, reaction)) {
    return { description: name.includes('.') ? `the getter ${name}` : `a ${name}` };
  }
  // mobx-react-lite puts this before the name of the component.
  if (name.startsWith('observer')) return component;
  const unknown = { description: `the reaction "${name}"`, remedy: 'Dispose that reaction.' };
  return strongReactions.get(name) ?? unknown;
}

/** Who keeps a computed observed. Observers that are described alike count as one. */
export function observersOf(graph: HeapGraph, computed: number): Observer[] {
  const observers = reactionsOver(graph, computed).map((node) => describeReaction(graph, node));
  return [...new Map(observers.map((it) => [it.description, it])).values()];
}

export function listObservers(observers: Observer[]): string {
  return new Intl.ListFormat('en').format(observers.map(({ description }) => description));
}
