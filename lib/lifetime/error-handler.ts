import { checkHandler, hasMethod } from '../support/arguments.js';
import { Handle, type Subscription } from './subscription.js';

/** Newest last. */
const installed: Installation[] = [];
/** Whether the error handler is running. What it sets off must not call it again, or it may loop. */
let reporting = false;

class Installation extends Handle {
  constructor(readonly handler: (error: unknown) => void) {
    super();
  }

  get closed(): boolean {
    return !installed.includes(this);
  }

  dispose(): void {
    if (!this.closed) installed.splice(installed.indexOf(this), 1);
  }
}

/**
 * Receives each error that has no caller to go to: from a handler, a clean-up, a binding or a
 * command. The default is `reportError`, or `console.error` where there is none.
 *
 * The handler has no owner: it stays until it is disposed, which restores the one before it.
 *
 * @example
 * ```ts
 * setErrorHandler((error) => telemetry.send(error));
 * ```
 */
export function setErrorHandler(handler: (error: unknown) => void): Subscription {
  checkHandler(handler);
  const installation = new Installation(handler);
  installed.push(installation);
  return installation;
}

/** Hands an error to the error handler. Never throws. */
export function report(error: unknown): void {
  const handler = installed.at(-1)?.handler;
  if (!handler || reporting) return reportToHost(error);
  reporting = true;
  try {
    handler(error);
  } catch (failure) {
    reportToHost(error);
    if (failure !== error) reportToHost(failure);
  } finally {
    reporting = false;
  }
}

function reportToHost(error: unknown): void {
  if (typeof reportError === 'function') reportError(error);
  else console.error(error);
}

/** Reports the rejection of `result`, if it is a promise. */
export function reportRejection(result: unknown, onError = report): void {
  if (hasMethod(result, 'then')) result.then(undefined, onError);
}

/** Runs users' code that has no caller: a throw or a rejection is reported. */
export function attempt(run: () => unknown, onError = report): void {
  try {
    reportRejection(run(), onError);
  } catch (error) {
    onError(error);
  }
}
