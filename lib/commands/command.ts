import { hasMethod, refuse } from '../support/arguments.js';

/** How a call to `execute` ended. */
export type Outcome<R = void> =
  | { status: 'completed'; value: R }
  | { status: 'failed'; error: unknown }
  | { status: 'cancelled' }
  | { status: 'skipped' };

/** Something that a view can offer and run. Any object of this shape can be bound. */
export interface Command<P = void> {
  /** Whether `execute` would run now. It tracks the observables that it reads. */
  canExecute: (parameter: P) => boolean;
  execute: (parameter: P) => unknown;
}

/** Options that relay and async commands share. */
export interface CommandOptions<P = void> {
  /**
   * Whether the command may run. What it reads is tracked. A throw or a promise is reported, and
   * means no.
   */
  // With `boolean` or `unknown` here, `() => !this.save.isRunning` in the initialiser of `save`
  // would be a circularity error.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  canExecute?: (parameter: P) => any;
  /** Gets each failure, in an action, in place of the error handler. */
  onError?: (error: unknown) => void;
}

/** What a command's `executing` event carries. */
export interface Executing<P = void> {
  readonly parameter: P;
  /** Vetoes the call, whose outcome is then `skipped`. Call it before the handler returns. */
  readonly cancel: () => void;
}

/** What a command's `settled` event carries. */
export type Settled<P = void, R = void> = Outcome<R> & { parameter: P };

export function checkCommand(value: unknown, name = 'command'): asserts value is Command<unknown> {
  if (!isCommand(value)) {
    refuse(
      'invalid-command',
      name,
      'an object with execute and canExecute',
      value,
      'Wrap a function in a RelayCommand or an AsyncCommand.',
    );
  }
}

/** What a view reads of a command that takes time. */
export interface Running<P> {
  readonly isRunning?: boolean;
  readonly hasKeys?: boolean;
  readonly isRunningFor?: (parameter: P) => boolean;
}

/** Whether a view of the command is busy. Only a command with `per` asks for the parameter, if there is one. */
export function isBusy<P>(command: Command<P> & Running<P>, parameter?: () => P): boolean {
  return command.hasKeys && parameter ? command.isRunningFor!(parameter()) : !!command.isRunning;
}

export function isCommand(value: unknown): value is Command<unknown> {
  return hasMethod(value, 'execute') && hasMethod(value, 'canExecute');
}
