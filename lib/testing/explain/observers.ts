import type { HeapGraph } from '../heap/heap-graph.js';
import { debugName, reactionsOver } from './mobx-graph.js';

/** A reaction, as the user knows it. */
export interface Observer {
  description: string;
  /** How to end it. There is no need to end one of weakbind's that has an owner. */
  remedy?: string;
}

const stopIt = (call: string, weakCall: string): string =>
  `Call the function that ${call} returned, or use ${weakCall}, which ends with its owner.`;

/** Each kind of reaction, by its debug name. The first that matches counts. */
const kinds: { pattern: RegExp; describe: (name: string) => Observer }[] = [
  {
    pattern: /^Autorun$/,
    describe: () => ({ description: 'a plain autorun', remedy: stopIt('autorun', 'weakAutorun') }),
  },
  {
    pattern: /^Reaction$/,
    describe: () => ({
      description: 'a plain reaction',
      remedy: stopIt('reaction', 'weakReaction'),
    }),
  },
  {
    pattern: /^When$/,
    describe: () => ({
      description: 'a when that still waits',
      remedy: stopIt('when', 'weakReaction'),
    }),
  },
  {
    pattern: /^binding$/,
    describe: () => ({
      description: 'a binding of a view',
      remedy:
        'Remove the view from the document, or dispose what mount or bind returned. A view that was never mounted in the document has to be disposed.',
    }),
  },
  {
    pattern: /^observe[dr]/,
    describe: () => ({ description: 'a mounted component', remedy: 'Unmount the component.' }),
  },
  {
    pattern: /^(weak[A-Z]\w+|Validation|CompositeCommand)$/,
    describe: (name) => ({ description: `a ${name}` }),
  },
  {
    pattern: /^fromObserved$/,
    describe: () => ({
      description: 'a fromObserved stream',
      remedy: 'Unsubscribe from the stream, or give it an owner: fromObserved(owner, read).',
    }),
  },
  // A getter of makeViewModel reads through reactions that have its name.
  { pattern: /^\S+\.\S+$/, describe: (name) => ({ description: `the getter ${name}` }) },
];

export function describeReaction(graph: HeapGraph, reaction: number): Observer {
  const name = debugName(graph, reaction);
  const kind = kinds.find(({ pattern }) => pattern.test(name));
  return (
    kind?.describe(name) ?? {
      description: `the reaction "${name}"`,
      remedy: 'Dispose that reaction.',
    }
  );
}

/** Who keeps a computed observed. Observers that are described alike count as one. */
export function observersOf(graph: HeapGraph, computed: number): Observer[] {
  const observers = reactionsOver(graph, computed).map((node) => describeReaction(graph, node));
  return [...new Map(observers.map((it) => [it.description, it])).values()];
}

export function listObservers(observers: Observer[]): string {
  return new Intl.ListFormat('en').format(observers.map(({ description }) => description));
}
