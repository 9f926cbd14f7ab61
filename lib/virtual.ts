/**
 * A list that renders only the rows in view. It needs the optional peer `@tanstack/virtual-core`.
 *
 * @packageDocumentation
 */
export { virtual } from './virtual/virtual.js';
