// Specs share their modules, so an `afterEach` in a helper would serve only the first to import it.
export const cleanUps = new Set<() => unknown>();

/** Returns what calls it off. Unlike `onTestFinished`, this then lets go of `cleanUp`. */
export function atEndOfTest(cleanUp: () => unknown) {
  cleanUps.add(cleanUp);
  return () => void cleanUps.delete(cleanUp);
}

export const renewals = new Set<() => void>();

/** Runs `renew` now and before each later spec, so that no spec meets what another left in a fixture. */
export function forEachSpec(renew: () => void) {
  renewals.add(renew);
  renew();
}
