import { runInAction } from 'mobx';
import { refuse } from '../../support/arguments.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { Binding } from './binding.js';

/** Makes a binding that its node owns. If `attach` throws, nothing is left of it. */
export function startBinding<N extends Node>(
  node: N,
  attach: (binding: Binding<N>) => void,
  attribute?: string,
): Subscription {
  const binding = new Binding(node, attribute);
  try {
    runInAction(() => attach(binding));
  } catch (error) {
    binding.dispose();
    throw error;
  }
  return binding.subscription;
}

/** Nodes are known by their type, since they may come from another window. */
export function checkNode(node: unknown, name: string, ...otherTypes: number[]): void {
  const type = (node as Node | null | undefined)?.nodeType;
  if (type !== 1 && !otherTypes.includes(type!)) {
    refuse('invalid-argument', name, 'an element', node, 'Check that the selector finds one.');
  }
}
