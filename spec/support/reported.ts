/** The errors that have reached the error handler in the test under way. */
export const reported: unknown[] = [];

/** Returns and clears them. A test that leaves any behind fails. */
export const takeReported = () => reported.splice(0);

/** The same, for the console's warnings and errors. */
export const warnings: string[] = [];
export const takeWarnings = () => warnings.splice(0);
