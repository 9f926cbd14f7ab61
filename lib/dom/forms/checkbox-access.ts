import { collectionLike, isCollection } from '../../model/data.js';
import { readProperty } from '../../model/property-ref.js';
import { trackContents } from '../engine/contents.js';
import type { Access, ControlSpec } from './access.js';
import { choicesOfField, items, Picks, valueOf, type Choice } from './choices.js';
import { SharedPicks } from './shared-picks.js';

/** A checkbox, for a boolean or for one member of a list or a set. */
export function checkboxAccess({ binding, locate, negate = false }: ControlSpec): Access {
  const input = binding.node as HTMLInputElement;
  /** A sample of the list, whose type its next values take. */
  let member: unknown;
  let shared: SharedPicks | undefined;

  /** For a model that has held nothing yet, whether the markup shows that it is to hold a list. */
  const isOneOfMany = (): boolean => {
    if (negate) return false;
    const differs = (other: Choice): boolean =>
      'checked' in other && other.hasAttribute('value') && other.value !== input.value;
    return (
      items.has(input) ||
      (input.hasAttribute('value') && choicesOfField(input, locate)().some(differs))
    );
  };

  return {
    snapshot: () => input.checked,
    // A box has two states, so one that has left its default says what the person wants.
    wasEditedEarly: () => input.localName === 'input' && input.checked !== input.defaultChecked,

    follow(property) {
      shared = SharedPicks.of(property);
      shared?.track(input);
      return shared?.value ?? readProperty(property);
    },

    read(current, sample) {
      const like = current ?? sample;
      if (like == null ? !isOneOfMany() : !isCollection(like)) return input.checked !== negate;
      const change = input.checked
        ? { picked: [input], dropped: [] }
        : { picked: [], dropped: [input] };
      const picks = new Picks(isCollection(current) ? current : []);
      const values = picks.after(change, choicesOfField(input, locate), () =>
        valueOf(input, member),
      );
      return collectionLike(like, values);
    },

    present(value) {
      trackContents(input);
      let checked = Boolean(value) !== negate;
      if (isCollection(value)) {
        const picks = shared?.picksOf(locate(), value) ?? new Picks(value);
        member = picks.sample ?? member;
        checked = picks.has(input, choicesOfField(input, locate));
      }
      return () => (input.checked = checked);
    },
  };
}
