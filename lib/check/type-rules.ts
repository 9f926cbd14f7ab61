// What bindings ask of types. Generated code calls these functions, and only the user's `tsc` reads
// it. A last parameter `ok` is given `true`; for a mistake its type is a `Finding` instead, which
// `tsc` prints in its complaint.
//
// The rules are looser than TypeScript's, as bindings are: a path may meet `null`, and an `if` around
// it may have picked a member of a union. So a use is a mistake only if it is wrong for every member.

export * from './type-rules/calls.js';
export * from './type-rules/comparisons.js';
export * from './type-rules/declarations.js';
export * from './type-rules/paths.js';
export * from './type-rules/values.js';
