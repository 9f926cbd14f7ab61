import { awaitUpgrade } from '../writers/upgrade.js';
import type { ControlSpec } from './access.js';
import { checkTakesValue, classifyControl } from './control-kind.js';
import { Control } from './control.js';
import { inputAccess } from './input-access.js';

/** Binds the value of a control, or the text of an editable element, in both directions. */
export function attachValue(spec: ControlSpec): void {
  const kind = classifyControl(spec.binding.node);
  checkTakesValue(kind);
  const isInput = kind !== 'select' && kind !== 'custom' && kind !== 'editable';
  new Control(spec, isInput ? inputAccess(spec) : spec.parts[kind](spec));
  awaitUpgrade(spec.binding, 'value');
}
