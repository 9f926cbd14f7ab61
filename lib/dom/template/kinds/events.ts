import { runInAction } from 'mobx';
import { isCommand } from '../../../commands/command.js';
import { attempt, report } from '../../../lifetime/error-handler.js';
import { recordOf, type OwnerRecord } from '../../../lifetime/owner-record.js';
import { readProperty } from '../../../model/property-ref.js';
import { describe, isObject } from '../../../support/arguments.js';
import { explains, hint } from '../../../support/explanations.js';
import { WeakbindError } from '../../../support/weakbind-error.js';
import { attachCommand, executeIfAble } from '../../behaviours/command.js';
import { readModifiers } from '../../behaviours/event-modifiers.js';
import { attachListener } from '../../behaviours/on.js';
import { errorSources, type Binding } from '../../engine/binding.js';
import type { Attach, Declaration } from '../declaration.js';
import { locator, parentHint, reader } from '../paths.js';
import type { Scope } from '../scope.js';
import type { Extras, Read } from '../surroundings.js';
import { pathsIn, startsAtEvent } from '../syntax.js';

export function on(declaration: Declaration): Attach {
  const { term, around } = declaration;
  const modifiers = readModifiers(declaration.modifiers);
  const locate = locator(term, around);
  const readArguments = eventArgumentsOf(declaration);

  const call = (binding: Binding<Element>, scope: Scope, event: Event): unknown => {
    const property = locate(scope);
    const target = readProperty(property);
    const args = readArguments(scope, event, binding.node);
    if (isCommand(target) && args.length > 1) {
      const message = `"${String(property.key)}" is a command, which takes one argument.${hint('Pass an object that holds the rest, or call a method.')}`;
      return binding.fail(new WeakbindError('invalid-command', message));
    }
    if (isCommand(target)) return executeIfAble(target, args[0]);
    if (typeof target === 'function') return Reflect.apply(target, property.holder, args);
    if (property.holder == null) return;
    const message = `"${String(property.key)}" is ${describe(target)}, not a command or a method.${hint(around.levels.length ? parentHint : '')}`;
    return binding.fail(new WeakbindError('invalid-command', message));
  };
  return (binding, scope) =>
    attachListener(binding, modifiers, (event) =>
      attempt(
        () => runInAction(() => call(binding, scope, event)),
        explains ? reporterAt(recordOf(binding.node).owner) : report,
      ),
    );
}

// A handler's promise holds the closure made here, so this function must never see the element.
function reporterAt(element: OwnerRecord['owner']): typeof report {
  return (error) => {
    if (isObject(error)) errorSources.set(error, element);
    report(error);
  };
}

export function command(declaration: Declaration): Attach {
  const { term, around } = declaration;
  const find = reader(term, around);
  const { ahead, fromEvent } = eventArgumentOf(declaration);
  const first = 'path' in term ? term.path[0]! : '';
  // A row with no command just has a disabled button, which would hide a forgotten `$parent`.
  let mayLackParent = around.levels.length > 0 && first in around.viewModel;
  return (binding, scope) => {
    attachCommand(binding, () => find(scope), {
      parameter: ahead && (() => ahead(scope)),
      fromEvent: fromEvent && ((event) => fromEvent(event, binding.node, scope)),
    });
    if (!mayLackParent || (isObject(scope.item) && first in scope.item)) return;
    mayLackParent = false;
    throw new WeakbindError('unknown-path', `The item has no "${first}".${hint(parentHint)}`);
  };
}

/** The argument of `command`: known ahead of the event, or taken from it. */
interface EventArgument {
  ahead?: Read;
  fromEvent?: (event: Event, element: Element, scope?: Scope) => unknown;
}

function eventArgumentOf({ args: [argument] = [], around }: Declaration): EventArgument {
  if (!argument) return {};
  const read = reader(argument, { ...around, atEvent: true });
  if (!pathsIn(argument).some(startsAtEvent)) return { ahead: read };
  return { fromEvent: (event, element, scope) => read(scope!, valuesOf(event, element)) };
}

/** Compiles the arguments of `on`. */
function eventArgumentsOf({
  args = [],
  around,
}: Declaration): (scope: Scope, event: Event, element: Element) => unknown[] {
  const reads = args.map((argument) => reader(argument, { ...around, atEvent: true }));
  return (scope, event, element) => reads.map((read) => read(scope, valuesOf(event, element)));
}

function valuesOf(event: Event, element: Element): Extras {
  return {
    $event: event,
    /** The element's value, or if it has none, that of the event's target. */
    get $value() {
      return (
        (element as HTMLInputElement).value ?? (event.target as HTMLInputElement | null)?.value
      );
    },
  };
}
