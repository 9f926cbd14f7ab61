// Each kind is an export of its own, so that `link` can take one and leave the rest.

import * as grammars from '../grammars.js';
import type { BindingKind, Kinds } from '../declaration.js';
import { each, ifTrue, readByList, withValue } from './content.js';
import { checked, item, value } from './controls.js';
import { attr, classes, enabled, progress, prop, show, style, text } from './display.js';
import { otherwise } from './else.js';
import { command, on } from './events.js';
import { focus, open } from './flags.js';
import { error, validate } from './validation.js';
import { view } from './view.js';

export const textKind: BindingKind = { grammar: grammars.text, compile: text };
export const attrKind: BindingKind = { grammar: grammars.attr, compile: attr };
export const propKind: BindingKind = { grammar: grammars.prop, compile: prop };
export const classKind: BindingKind = { grammar: grammars.classes, compile: classes };
export const styleKind: BindingKind = { grammar: grammars.style, compile: style };
export const showKind: BindingKind = { grammar: grammars.show, compile: show };
export const enabledKind: BindingKind = { grammar: grammars.enabled, compile: enabled };
export const itemKind: BindingKind = { grammar: grammars.item, compile: item };
export const progressKind: BindingKind = { grammar: grammars.progress, compile: progress };
export const validateKind: BindingKind = { grammar: grammars.validate, compile: validate };
export const errorKind: BindingKind = { grammar: grammars.error, compile: error };
export const valueKind: BindingKind = { grammar: grammars.value, compile: value };
export const checkedKind: BindingKind = { grammar: grammars.checked, compile: checked };
export const openKind: BindingKind = { grammar: grammars.open, compile: open };
export const focusKind: BindingKind = { grammar: grammars.focus, compile: focus };
export const commandKind: BindingKind = { grammar: grammars.command, compile: command };
export const onKind: BindingKind = { grammar: grammars.on, compile: on };
export const eachKind: BindingKind = { grammar: grammars.each, compile: each };
export const keyKind: BindingKind = { grammar: grammars.key, compile: readByList };
export const revealKind: BindingKind = { grammar: grammars.reveal, compile: readByList };
export const withKind: BindingKind = { grammar: grammars.withValue, compile: withValue };
export const ifKind: BindingKind = { grammar: grammars.ifTrue, compile: ifTrue };
export const elseKind: BindingKind = { grammar: grammars.otherwise, compile: otherwise };
export const viewKind: BindingKind = { grammar: grammars.view, compile: view };

export const builtInKinds: Kinds = {
  text: textKind,
  attr: attrKind,
  prop: propKind,
  class: classKind,
  style: styleKind,
  show: showKind,
  enabled: enabledKind,
  item: itemKind,
  progress: progressKind,
  validate: validateKind,
  error: errorKind,
  value: valueKind,
  checked: checkedKind,
  open: openKind,
  focus: focusKind,
  command: commandKind,
  on: onKind,
  each: eachKind,
  key: keyKind,
  reveal: revealKind,
  with: withKind,
  if: ifKind,
  else: elseKind,
  view: viewKind,
};
