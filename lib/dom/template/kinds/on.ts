import { runInAction } from 'mobx';
import { isCommand } from '../../../commands/command.js';
import { attempt } from '../../../lifetime/error-handler.js';
import { describe } from '../../../support/arguments.js';
import { WeakbindError } from '../../../support/weakbind-error.js';
import { executeIfAble } from '../../behaviours/command.js';
import { readModifiers } from '../../behaviours/event-modifiers.js';
import { attachListener } from '../../behaviours/on.js';
import type { Binding } from '../../engine/binding.js';
import { readProperty } from '../../../model/property-ref.js';
import type { BindingKind } from '../binding-kind.js';
import { eventArgumentsOf } from '../event-argument.js';
import { locator, parentHint } from '../paths.js';
import type { Scope } from '../scope.js';

/** `on.type.modifiers: path` and `on.type.modifiers: path(arguments)` */
export const on: BindingKind = {
  syntax: { call: true, argument: true, modifiers: 'required' },
  accepts: 'command-or-method',
  starts: 'event',
  check: ({ modifiers }) => readModifiers(modifiers),
  compile(declaration) {
    const { term, around } = declaration;
    const modifiers = readModifiers(declaration.modifiers);
    const locate = locator(term, around);
    const readArguments = eventArgumentsOf(declaration);

    const call = (binding: Binding<Element>, scope: Scope, event: Event): unknown => {
      const property = locate(scope);
      const target = readProperty(property);
      const args = readArguments(scope, event, binding.node);
      if (isCommand(target) && args.length > 1) {
        const message = `"${String(property.key)}" is a command, which takes one argument. Pass an object that holds the rest, or call a method.`;
        return binding.fail(new WeakbindError('invalid-command', message));
      }
      if (isCommand(target)) return executeIfAble(target, args[0]);
      if (typeof target === 'function') return Reflect.apply(target, property.holder, args);
      if (property.holder == null) return;
      const hint = around.levels.length ? ` ${parentHint}` : '';
      const message = `"${String(property.key)}" is ${describe(target)}, not a command or a method.${hint}`;
      return binding.fail(new WeakbindError('invalid-command', message));
    };
    return (binding, scope) =>
      attachListener(binding, modifiers, (event) =>
        attempt(() => runInAction(() => call(binding, scope, event))),
      );
  },
};
