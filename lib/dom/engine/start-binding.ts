import { runInAction } from 'mobx';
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
