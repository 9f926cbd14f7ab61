import type { Converter } from 'weakbind/dom';
import { virtual } from 'weakbind/virtual';
import { svgPointer } from '../pages/face/svg-pointer.js';
import { datepicker } from '../pages/orders/datepicker.js';
import { embed } from './embed.js';

const json: Converter = { format: (value) => JSON.stringify(value) ?? 'undefined' };
const message: Converter = { format: (error) => (error instanceof Error ? error.message : '') };

/** The demo's own names for `data-bind`. They work in every page's views. */
export const bindings = { datepicker, embed, svgPointer, virtual };
export const converters = { json, message };

declare module 'weakbind/dom' {
  interface TemplateRegistry {
    bindings: typeof bindings;
    converters: typeof converters;
  }
}
