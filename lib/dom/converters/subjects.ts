import type { Converter } from './converter.js';

/** The kind of value that a built-in converter reads. */
export type Subject = 'number' | 'date';

/** Each built-in converter enters itself, so that asking here bundles none of them. */
export const subjects = new WeakMap<Converter, Subject>();
