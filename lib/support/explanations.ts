// What only explains. The production build (scripts/production.js) leaves all of it out: it makes
// `explains` false, and drops each call of `hint`, `warn` and `suggest`, and the remedy of `refuse`.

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
