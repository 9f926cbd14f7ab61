import { runInAction } from 'mobx';
import { checkCommand, isBusy, type Command } from '../commands/command.js';
import type { Progress } from '../commands/run.js';
import { hasMethod } from '../support/arguments.js';

/** What a view shows of a command. One that runs at once has no progress, and keeps no error. */
export interface CommandState {
  /** Whether `execute` would run now, with this parameter. */
  readonly canExecute: boolean;
  /** With `per`, whether it is running for this parameter's key. */
  readonly isRunning: boolean;
  /** The last report of the run under way. */
  readonly progress: Progress | undefined;
  /** Why the newest run failed. */
  readonly error: unknown;
}

export function readCommand(command: unknown, parameter: unknown): CommandState {
  checkCommand(command);
  const { progress, error } = command as object as Partial<CommandState>;
  const isRunning = isBusy(command, () => parameter);
  return { canExecute: command.canExecute(parameter), isRunning, progress, error };
}

export function executeCommand(command: unknown, parameter: unknown): unknown {
  checkCommand(command);
  return runInAction(() => command.execute(parameter));
}

export function cancelCommand(command: Command<never>): void {
  if (hasMethod(command, 'cancel')) runInAction(() => command.cancel());
}
