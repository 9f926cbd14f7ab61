import { WeakbindError } from '../support/weakbind-error.js';

/** Throws for a hook that has no component to belong to. `where` completes "Call it…". */
export function refuseOutside(hook: string, where: string, cause?: unknown): never {
  const message = `${hook} was called outside a component. Call it ${where}.`;
  throw new WeakbindError('outside-component', message, cause ? { cause } : undefined);
}
