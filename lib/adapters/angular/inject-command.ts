import { computed, untracked, type Signal } from '@angular/core';
import { checkCommand, type Command } from '../../commands/command.js';
import { checkOptions } from '../../support/arguments.js';
import { cancelCommand, executeCommand, readCommand, type CommandState } from '../command-state.js';
import { peek } from '../observation.js';
import { injectorFor, type InjectorOptions } from './injection.js';
import { observed } from './observed.js';

/** What `injectCommand` gives: a signal for each part of the state, and two event handlers. */
export type CommandSignals<R = unknown> = {
  readonly [K in keyof CommandState]: Signal<CommandState[K]>;
} & {
  /** Executes the command with the current parameter, and returns what the command returns. */
  readonly execute: () => R;
  /** Cancels the command, if it is one that can be cancelled. */
  readonly cancel: () => void;
};

/**
 * Follows a command's state, as signals. For a command that may change, pass a signal or a function.
 * To bind a plain button or a form, `[wbCommand]` is shorter.
 *
 * @example
 * ```ts
 * readonly row = input.required<Row>();
 * readonly remove = injectCommand(this.list.remove, { parameter: this.row });
 * ```
 */
export function injectCommand<P = void, R = unknown>(
  command:
    | (Command<P> & { execute: (parameter: P) => R })
    | (() => Command<P> & { execute: (parameter: P) => R }),
  ...options: undefined extends P
    ? [options?: InjectorOptions & { parameter?: () => NoInfer<P> }]
    : [options: InjectorOptions & { parameter: () => NoInfer<P> }]
): CommandSignals<R>;
export function injectCommand(
  command: Command<never> | (() => Command<never>),
  options?: InjectorOptions & { parameter?: () => unknown },
): CommandSignals {
  const injector = injectorFor('injectCommand', options);
  checkOptions(options, { parameter: 'function' });
  // A function is not called yet, since it may read an input that is not set.
  if (typeof command !== 'function') checkCommand(command);
  const find = typeof command === 'function' ? command : () => command;
  const parameter = options?.parameter;

  const state = observed(() => readCommand(find(), parameter?.()), { injector });
  // An effect that executes the command must not follow the signals that the command reads.
  const unobserved = <T>(run: () => T): T => untracked(() => peek(run));
  return {
    canExecute: computed(() => state().canExecute),
    isRunning: computed(() => state().isRunning),
    progress: computed(() => state().progress),
    error: computed(() => state().error),
    execute: () => unobserved(() => executeCommand(find(), parameter?.())),
    cancel: () => unobserved(() => cancelCommand(find())),
  };
}
