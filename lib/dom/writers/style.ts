import { unshadowed } from '../engine/unshadowed.js';
import { toText } from './text.js';

/** A style's text. Empty text removes the style. */
export function toStyle(value: unknown): string {
  return value === false ? '' : toText(value);
}

/** Takes a name as CSS or as JavaScript spells it. */
export function styleWriter(written: string): (text: string, element: Element) => void {
  const name = written.startsWith('--') ? written : written.replace(/[A-Z]/g, '-$&').toLowerCase();
  return (text, element) => {
    const { style } = unshadowed(element as HTMLElement);
    // A browser ignores a value that is not valid, which would leave the one before it.
    style.removeProperty(name);
    if (text) style.setProperty(name, text);
  };
}
