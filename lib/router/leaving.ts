import { runInAction } from 'mobx';
import { abort } from '../lifetime/signal-watch.js';
import { weakReaction } from '../view-model/weak-reaction.js';
import type { Screen } from './screen.js';

export type ConfirmLeave = (screen: object, signal: AbortSignal) => unknown;

/** With no browser there is nobody to ask. */
export function confirmInBrowser(): boolean {
  return globalThis.confirm?.('Leave this page? Your changes will be lost.') ?? true;
}

export function isDirty(screen: Screen | undefined): boolean {
  return runInAction(() => !!screen?.isDirty);
}

/**
 * Asks whether a dirty screen may be left. The question is `withdrawn`, and its signal aborts, as soon
 * as the screen turns clean or the navigation is aborted.
 */
export function askToLeave(
  screen: Screen,
  confirmLeave: ConfirmLeave,
  navigation: AbortSignal,
): Promise<'yes' | 'no' | 'withdrawn'> {
  const question = new AbortController();
  const { signal } = question;
  return new Promise<'yes' | 'no' | 'withdrawn'>((resolve, reject) => {
    const withdraw = (): void => {
      resolve('withdrawn');
      abort(question);
    };
    navigation.addEventListener('abort', withdraw);
    signal.addEventListener('abort', () => navigation.removeEventListener('abort', withdraw));
    weakReaction(screen, () => !screen.isDirty, withdraw, { signal });
    const answer = runInAction(() => confirmLeave(screen, signal));
    Promise.resolve(answer).then((yes) => resolve(yes ? 'yes' : 'no'), reject);
  }).finally(() => abort(question));
}
