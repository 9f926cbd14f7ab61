import { awaitUpgrade } from '../writers/upgrade.js';
import type { ControlParts } from './access.js';
import { checkboxAccess } from './checkbox-access.js';
import { customAccess } from './custom-access.js';
import { editableAccess } from './editable-access.js';
import { radioAccess } from './radio-access.js';
import { refuseText } from './refusal.js';
import { selectAccess } from './select-access.js';
import { convertedText, dateText } from './text-formats.js';

/** Every part, for code that cannot know its controls ahead. */
export const allControlParts: ControlParts = {
  checkbox: checkboxAccess,
  radio: radioAccess,
  select: selectAccess,
  editable: editableAccess,
  custom: customAccess,
  upgrade: awaitUpgrade,
  date: dateText,
  converter: convertedText,
  refuse: refuseText,
};

// For `link`, which takes each alone.
export {
  awaitUpgrade as upgradePart,
  checkboxAccess as checkboxPart,
  convertedText as converterPart,
  customAccess as customPart,
  dateText as datePart,
  editableAccess as editablePart,
  radioAccess as radioPart,
  refuseText as refusePart,
  selectAccess as selectPart,
};
