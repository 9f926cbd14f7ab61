import type { Kinds } from '../declaration.js';
import { each, ifTrue, key, withValue } from './content.js';
import { checked, item, value } from './controls.js';
import { attr, classes, enabled, progress, prop, show, style, text } from './display.js';
import { command, on } from './events.js';
import { focus, open } from './flags.js';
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
