import { computed, toValue, type MaybeRefOrGetter, type Ref } from 'vue';
import { checkCommand, type Command } from '../../commands/command.js';
import { cancelCommand, executeCommand, readCommand, type CommandState } from '../command-state.js';
import { peek } from '../observation.js';
import { currentScope } from './component.js';
import { useObserved } from './use-observed.js';

/** What `useCommand` gives: a ref for each part of the state, and two event handlers. */
export type UseCommandReturn<R = unknown> = {
  readonly [K in keyof CommandState]: Readonly<Ref<CommandState[K]>>;
} & {
  /** Executes the command with the current parameter, and returns what the command returns. */
  readonly execute: () => R;
  /** Cancels the command, if it is one that can be cancelled. */
  readonly cancel: () => void;
};

/**
 * Follows a command's state, as refs. The command and its parameter may be refs or getters. To bind
 * a plain button or a form, `v-command` is shorter.
 *
 * @example
 * ```ts
 * const { execute, canExecute } = useCommand(list.remove, () => props.row);
 * ```
 */
export function useCommand<P = void, R = unknown>(
  command: MaybeRefOrGetter<Command<P> & { execute: (parameter: P) => R }>,
  ...parameter: undefined extends P
    ? [parameter?: MaybeRefOrGetter<NoInfer<P>>]
    : [parameter: MaybeRefOrGetter<NoInfer<P>>]
): UseCommandReturn<R>;
export function useCommand(
  command: MaybeRefOrGetter<Command<never>>,
  parameter?: unknown,
): UseCommandReturn {
  currentScope('useCommand');
  checkCommand(peek(() => toValue(command)));
  const state = useObserved(() => readCommand(toValue(command), toValue(parameter)));
  return {
    canExecute: computed(() => state.value.canExecute),
    isRunning: computed(() => state.value.isRunning),
    progress: computed(() => state.value.progress),
    error: computed(() => state.value.error),
    execute: () => peek(() => executeCommand(toValue(command), toValue(parameter))),
    cancel: () => peek(() => cancelCommand(toValue(command))),
  };
}
