// What only explains. In the production build (scripts/production.js), `explains` is false, and each
// call of `hint`, `warn` and `suggest` is left out, as is the remedy of `refuse`.

/** Guards code that only looks for something to warn of. It may change nothing but words. */
export const explains: boolean = true;

/** The part of a message that gives the remedy, to go after its cause. */
export function hint(text: string): string {
  return text && ` ${text}`;
}

/** Tells of a likely slip in a call that still does what it says. Name the cause and the remedy. */
export function warn(message: string): void {
  console.warn(`weakbind: ${message}`);
}
