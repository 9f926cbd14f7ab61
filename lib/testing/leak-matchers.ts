/// <reference lib="es2021.weakref" preserve="true" />
import { findLeaks, isCollected } from './find-retainers.js';

declare global {
  // Vitest's assertions extend this interface as Jest's do, and naming it needs neither installed.
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-empty-object-type -- must match theirs
    interface Matchers<R, T = {}> {
      /** Collects garbage, and checks that the target of a `WeakRef` has gone. Await it. */
      toBeCollected(): Promise<void>;
    }
  }
}

/**
 * Adds `toBeCollected` to `expect`, with its types. A failure says what holds the target, and
 * what to do. Use `.not` for the control that must stay alive.
 *
 * @example
 * ```ts
 * expect.extend(leakMatchers);
 * await expect(new WeakRef(new Panel(clock))).toBeCollected();
 * ```
 */
export const leakMatchers = {
  async toBeCollected(
    this: { isNot?: boolean },
    ref: WeakRef<object>,
  ): Promise<{ pass: boolean; message: () => string }> {
    if (this.isNot) {
      const message = 'The object was collected, but should have stayed alive. Nothing held it.';
      return { pass: await isCollected(ref), message: () => message };
    }
    const [leak] = await findLeaks([ref]);
    return { pass: !leak, message: () => leak?.message ?? '' };
  },
};
