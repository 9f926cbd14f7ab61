import * as grammars from '../grammars.js';
import type { Kinds } from '../declaration.js';
import { each, ifTrue, key, withValue } from './content.js';
import { checked, item, value } from './controls.js';
import { attr, classes, enabled, progress, prop, show, style, text } from './display.js';
import { otherwise } from './else.js';
import { command, on } from './events.js';
import { focus, open } from './flags.js';
import { error, validate } from './validation.js';
import { view } from './view.js';

export const builtInKinds: Kinds = {
  text: { grammar: grammars.text, compile: text },
  attr: { grammar: grammars.attr, compile: attr },
  prop: { grammar: grammars.prop, compile: prop },
  class: { grammar: grammars.classes, compile: classes },
  style: { grammar: grammars.style, compile: style },
  show: { grammar: grammars.show, compile: show },
  enabled: { grammar: grammars.enabled, compile: enabled },
  item: { grammar: grammars.item, compile: item },
  progress: { grammar: grammars.progress, compile: progress },
  validate: { grammar: grammars.validate, compile: validate },
  error: { grammar: grammars.error, compile: error },
  value: { grammar: grammars.value, compile: value },
  checked: { grammar: grammars.checked, compile: checked },
  open: { grammar: grammars.open, compile: open },
  focus: { grammar: grammars.focus, compile: focus },
  command: { grammar: grammars.command, compile: command },
  on: { grammar: grammars.on, compile: on },
  each: { grammar: grammars.each, compile: each },
  key: { grammar: grammars.key, compile: key },
  with: { grammar: grammars.withValue, compile: withValue },
  if: { grammar: grammars.ifTrue, compile: ifTrue },
  else: { grammar: grammars.otherwise, compile: otherwise },
  view: { grammar: grammars.view, compile: view },
};
