import { runInAction } from 'mobx';
import { isBlank } from '../../model/data.js';
import { readProperty } from '../../model/property-ref.js';
import type { Binding } from '../engine/binding.js';
import { trackContents } from '../engine/contents.js';
import { unshadowed } from '../engine/unshadowed.js';
import type { Access, ControlSpec } from './access.js';
import { controls, formOrRootOf } from './bound-controls.js';
import { choicesOfField, Picks, valueOf } from './choices.js';
import { afterClick, pushRadios } from './clicks.js';

export function radioAccess({ binding, locate }: ControlSpec): Access {
  const input = binding.node as HTMLInputElement;
  keepRadioGroup(binding);
  const standsFor = (radio: HTMLInputElement, value: unknown): boolean =>
    new Picks([value]).has(radio, choicesOfField(input, locate));

  return {
    snapshot: () => input.checked,
    // A person can clear a radio only by picking another.
    isOwnChange: () => !input.checked && !groupOf(input).some((radio) => radio.checked),

    wasEditedEarly(value) {
      if (input.checked === input.defaultChecked) return false;
      if (!input.checked) return standsFor(input, value) && groupOf(input).some((it) => it.checked);
      return (
        isBlank(value) || groupOf(input).some((it) => it.defaultChecked && standsFor(it, value))
      );
    },

    read(current, sample) {
      if (input.checked) return standsFor(input, current) ? current : valueOf(input, sample);
      // The radio that was picked goes first, so that the model does not pass through `null`.
      const picked = groupOf(input).find((radio) => radio.checked);
      if (picked) controls.get(picked)?.pull(true);
      const now = readProperty(locate());
      return standsFor(input, now) ? null : now;
    },

    present(value) {
      trackContents(input);
      const checked = standsFor(input, value);
      return () => (input.checked = checked);
    },
  };
}

/** The forms and trees whose radios are about to be shown again. */
const duePushes = new WeakSet<Node>();

/** Checking one radio clears the others of its name. This puts back those that the model still picks. */
function keepRadioGroup(binding: Binding<Element>): void {
  const input = binding.node as HTMLInputElement;
  // If the model turns a pick down, nothing changes that would make the radio before it check itself.
  binding.on('change', () => {
    controls.get(input)?.pull(true);
    if (!input.checked) runInAction(() => pushRadios(input));
  });

  // While rows that are named by their index move, two of them have the same name for a moment.
  let { name } = input;
  binding.watch(
    () => {
      trackContents(input);
      return input.name;
    },
    (newName) => {
      if (newName === name) return;
      name = newName;
      const scope = formOrRootOf(input);
      if (duePushes.has(scope)) return;
      duePushes.add(scope);
      afterClick(() => {
        duePushes.delete(scope);
        pushRadios(input);
      });
    },
  );
}

/** The radios that the browser treats as one group with this one. */
function groupOf(input: HTMLInputElement): HTMLInputElement[] {
  const { name, form } = input;
  if (!name) return [input];
  const root = input.getRootNode() as ParentNode;
  const radios = [...unshadowed(root).querySelectorAll<HTMLInputElement>('input[type=radio i]')];
  return radios.filter((radio) => radio.name === name && radio.form === form);
}
