import type { Kinds } from '../binding-kind.js';
import { classes, show, style } from './appearance.js';
import { attr, enabled, prop } from './attributes.js';
import { command } from './command.js';
import { each, ifTrue, key, withValue } from './content.js';
import { checked, item, value } from './controls.js';
import { focus } from './focus.js';
import { on } from './on.js';
import { open } from './open.js';
import { progress } from './progress.js';
import { text } from './text.js';
import { error, validate } from './validation.js';
import { view } from './view.js';

export const builtInKinds: Kinds = {
  text,
  attr,
  prop,
  class: classes,
  style,
  show,
  enabled,
  item,
  progress,
  validate,
  error,
  value,
  checked,
  open,
  focus,
  command,
  on,
  each,
  key,
  with: withValue,
  if: ifTrue,
  view,
};
