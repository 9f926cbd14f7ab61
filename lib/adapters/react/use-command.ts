import { useMemo } from 'react';
import type { Command } from '../../commands/command.js';
import { cancelCommand, executeCommand, readCommand, type CommandState } from '../command-state.js';
import { hasSamePrimitives, useComponentCheck, useReading } from './use-observed.js';

/** What `useCommand` gives. Both functions ignore their arguments, so they can be event handlers. */
export interface UseCommandResult<R = unknown> extends CommandState {
  /** Executes the command with the hook's parameter, and returns what the command returns. */
  readonly execute: () => R;
  /** Cancels the command, if it is one that can be cancelled. */
  readonly cancel: () => void;
}

/**
 * Follows a command's state. `execute` and `cancel` stay the same until the command or the parameter
 * changes.
 *
 * @example
 * ```tsx
 * const remove = useCommand(list.remove, row);
 * return <button onClick={remove.execute} disabled={!remove.canExecute}>Remove</button>;
 * ```
 */
export function useCommand<P = void, R = unknown>(
  command: Command<P> & { execute: (parameter: P) => R },
  ...parameter: undefined extends P ? [parameter?: NoInfer<P>] : [parameter: NoInfer<P>]
): UseCommandResult<R>;
export function useCommand(command: Command<never>, parameter?: unknown): UseCommandResult {
  useComponentCheck('useCommand');
  const { read, execute, cancel } = useMemo(
    () => ({
      read: () => readCommand(command, parameter),
      execute: () => executeCommand(command, parameter),
      cancel: () => cancelCommand(command),
    }),
    [command, parameter],
  );
  const state = useReading(read, hasSamePrimitives);
  return useMemo(() => ({ ...state, execute, cancel }), [state, execute, cancel]);
}
