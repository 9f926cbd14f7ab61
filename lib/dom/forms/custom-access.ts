import { isBlank } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { trackContents } from '../engine/contents.js';
import { hasFocus } from '../engine/focus.js';
import { toText } from '../writers/text.js';
import type { Access, ControlSpec } from './access.js';

/** A custom element with a `value`. */
export function customAccess(spec: ControlSpec): Access {
  const { binding } = spec;
  const converted = spec.converter && spec.parts.converter(spec);
  const element = binding.node as Element & { value: unknown };
  /** What the element held when a person last came to it. Any change from that is theirs. */
  let entered: { value: unknown } | undefined;
  binding.on('focusin', () => (entered ??= { value: element.value }));

  return {
    canRefuse: !!converted,
    waitsForEditEnd: !!converted,
    snapshot: () => element.value,

    // Many turn what they are given into text, or drop a value whose option has not arrived.
    isOwnChange(shown) {
      const { value } = element;
      if (entered) return Object.is(value, entered.value);
      return isBlank(value) || (!isObject(value) && toText(value) === toText(shown));
    },

    read: (current, sample) =>
      converted ? converted.parse(toText(element.value), current, sample) : element.value,

    present(value) {
      // Its options may be rows that arrive later.
      trackContents(element);
      const shown = converted ? converted.format(value) : value;
      return () => {
        converted?.noteShown?.();
        const isShown = Object.is(element.value, shown);
        if (!isShown) element.value = shown;
        entered = isShown && hasFocus(element) ? { value: shown } : undefined;
      };
    },
  };
}
