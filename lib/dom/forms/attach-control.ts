import { collectionLike, isCollection } from '../../model/data.js';
import { writeProperty, type PropertyRef } from '../../model/property-ref.js';
import { checkTakesChecked, checkTakesValue, classifyControl } from '../engine/control-kind.js';
import type { Access, ControlSpec } from './access.js';
import { clickUnderWay, followClicks } from './clicks.js';
import { Control } from './control.js';
import { inputAccess } from './input-access.js';

/** Binds a checkbox to a boolean or a list, or a radio to the value of its group. */
export function attachChecked(spec: ControlSpec): void {
  const { binding, parts } = spec;
  const input = binding.node as HTMLInputElement;
  const kind = classifyControl(input);
  checkTakesChecked(kind);
  followClicks(binding);
  const access = input.type === 'radio' ? parts.radio(spec) : parts.checkbox(spec);
  new Control(spec, withClicks(access, input, spec.locate));
  if (kind === 'custom') parts.upgrade(binding, 'checked');
}

/** Adds what a box must know of a click that may yet be cancelled. */
function withClicks(access: Access, input: Element, locate: () => PropertyRef): Access {
  return {
    ...access,
    tick() {
      const click = clickUnderWay();
      if (click?.event.defaultPrevented) return 'cancelled';
      return click?.box === input ? 'pending' : undefined;
    },
    read(current, sample) {
      const click = clickUnderWay();
      if (
        click &&
        !click.undo &&
        (click.box === input || (input as HTMLInputElement).type === 'radio')
      ) {
        const property = locate();
        const before = isCollection(current) ? collectionLike(current, current) : current;
        click.undo = () => writeProperty(property, before);
      }
      return access.read(current, sample);
    },
  };
}

/** Binds the value of a control, or the text of an editable element, in both directions. */
export function attachValue(spec: ControlSpec): void {
  const kind = classifyControl(spec.binding.node);
  checkTakesValue(kind);
  const isInput = kind !== 'select' && kind !== 'custom' && kind !== 'editable';
  new Control(spec, isInput ? inputAccess(spec) : spec.parts[kind](spec));
  if (kind === 'custom') spec.parts.upgrade(spec.binding, 'value');
}
