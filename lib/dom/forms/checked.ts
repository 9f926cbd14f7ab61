import { runInAction } from 'mobx';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Binding } from '../engine/binding.js';
import { trackContents } from '../engine/contents.js';
import { bindingsIn } from '../engine/node-bindings.js';
import { isCustom } from '../writers/attributes.js';
import { awaitUpgrade } from '../writers/upgrade.js';
import type { Access } from './access.js';
import { isCollection, picksIn, picksOf, valueOf, withChoices } from './choices.js';
import { Control } from './control.js';
import { controls } from './form.js';
import type { PropertyRef } from './property-ref.js';

/** Binds a checkbox to a boolean or a list, or a radio to the value of its group. */
export function attachChecked(
  binding: Binding<Element>,
  locate: () => PropertyRef,
  negate = false,
): void {
  const input = binding.node as HTMLInputElement;
  const isRadio = input.type === 'radio';
  if (!isRadio && input.type !== 'checkbox' && !isCustom(input)) {
    throw new WeakbindError(
      'invalid-binding',
      'checked needs a checkbox or a radio. Use value here.',
    );
  }
  /** A sample of the list, whose type its next values take. */
  let member: unknown;

  const access: Access = {
    snapshot: () => input.checked,

    read(current, sample) {
      const { checked } = input;
      if (isRadio)
        return checked ? valueOf(input, sample) : picksOf([current]).has(input) ? null : current;
      if (isCollection(current ?? sample))
        return withChoices(current, [input], checked ? [input] : [], member);
      return checked !== negate;
    },

    present(value) {
      trackContents(input);
      const picks = isRadio ? picksOf([value]) : isCollection(value) && picksIn(value);
      if (picks) member = picks.sample ?? member;
      return () => (input.checked = picks ? picks.has(input) : Boolean(value) !== negate);
    },
  };
  new Control(binding, locate, access);
  awaitUpgrade(binding, 'checked');

  // If the model turns a pick down, nothing changes that would make the radio before it check itself.
  if (isRadio)
    binding.on('change', () => {
      if (!input.checked) runInAction(() => pushRadios(input));
    });
}

function pushRadios(radio: HTMLInputElement): void {
  for (const { node } of bindingsIn(radio.form ?? radio.getRootNode(), { throughShadows: false })) {
    if ((node as HTMLInputElement).type === 'radio') controls.get(node)?.push();
  }
}
