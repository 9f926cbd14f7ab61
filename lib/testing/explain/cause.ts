import type { Edge, HeapGraph } from '../heap/heap-graph.js';

/** Why a path holds its target, in the user's terms. */
export interface Cause {
  /** The index of the edge that it starts at. */
  index: number;
  reason: string;
  remedy: string;
}

/** Looks along a path for one kind of cause. */
export type FindCause = (graph: HeapGraph, path: Edge[]) => Cause | undefined;
