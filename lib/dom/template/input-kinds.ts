import { isComputedProp, isObservable, runInAction } from 'mobx';
import { isCommand } from '../../commands/command.js';
import { describe, isObject } from '../../support/arguments.js';
import { attempt } from '../../lifetime/error-handler.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { attachCommand, executeIfAble } from '../bindings/command.js';
import { attachFocus } from '../bindings/focus.js';
import { listenerFor } from '../bindings/on.js';
import { toText } from '../bindings/text.js';
import { converters } from '../converters/built-in.js';
import { Conversion } from '../converters/conversion.js';
import { reportAt } from '../engine/binding.js';
import { attachChecked } from '../forms/checked.js';
import { items } from '../forms/choices.js';
import { valueAt, type Place } from '../forms/control.js';
import { attachValue } from '../forms/value.js';
import { converterOf, invalid, oneWay, type Declaration, type Kind } from './declaration.js';
import { classOf, locator, reader, type Read } from './paths.js';
import type { Scope } from './scope.js';

const parentHint = ' Inside each and with, paths start at the item: try $parent.';

/** The argument of `command` or `on`: known ahead of the event, or taken from it. */
interface Argument {
  ahead?: Read;
  fromEvent?: (event: Event, element: Element) => unknown;
}

function argumentOf({ argument, around }: Declaration): Argument {
  if (!argument) return {};
  const [first, ...names] = 'path' in argument ? argument.path : [];
  if (first !== '$event' && first !== '$value') return { ahead: reader(argument, around) };
  return {
    fromEvent: (event, element) =>
      names.reduce<unknown>(
        (value, name) => valueAt([value, name]),
        first === '$event'
          ? event
          : ((element as HTMLInputElement).value ??
              (event.target as HTMLInputElement | null)?.value),
      ),
  };
}

/** Finds the property of a control, and tells of a class that has forgotten to be observable. */
function fieldLocator({ term, around, element }: Declaration): Read<Place> {
  const { viewModel, levels } = around;
  const name = 'path' in term && !levels.length ? term.path.join('.') : '';
  // MobX turns a field into an accessor.
  const field = Object.getOwnPropertyDescriptor(viewModel, name);
  const kind = field?.writable && !isObservable(field.value) && classOf(viewModel);
  if (kind) {
    const message = `${kind}.${name} is not observable, so the page cannot follow it. Call makeAutoObservable or makeObservable in the constructor.`;
    const error = new WeakbindError('invalid-binding', message);
    reportAt(element, element.getAttribute('data-bind')!, error);
  }
  return locator(term, around);
}

/** The bindings that carry what people do to the model. */
export const inputKinds: Record<string, Kind> = {
  value: [
    '|.?',
    (it) => {
      const { element, modifiers, converterArgument } = it;
      if (element.localName === 'option') {
        return oneWay(
          it,
          (value) => value,
          (value, option) => {
            items.set(option, value);
            option.setAttribute('value', toText(value));
          },
        );
      }
      const on = modifiers.join('.');
      if (!/^(change|input|)$/.test(on))
        invalid(`There is no "value.${on}". Did you mean "value.change"?`);
      const converter = converterOf(it);
      const { type } = element as HTMLInputElement;
      if (
        /^(number|range|date)$/.test(type) &&
        Object.values<unknown>(converters).includes(converter)
      ) {
        invalid(`A ${type} input cannot show local text. Drop the converter, or use type="text".`);
      }
      const locate = fieldLocator(it);
      return (binding, scope) => {
        const conversion = converter && new Conversion(binding, converter, converterArgument);
        attachValue(binding, () => locate(scope), on === 'change', conversion);
      };
    },
  ],

  checked: [
    '!',
    (it) => {
      const { negate } = it;
      const locate = fieldLocator(it);
      return (binding, scope) => attachChecked(binding, () => locate(scope), negate);
    },
  ],

  focus: [
    '',
    ({ term, around }) => {
      const locate = locator(term, around);
      return (binding, scope) =>
        attachFocus(
          binding,
          () => valueAt(locate(scope)),
          (focused) => {
            // A getter with no setter makes the binding one-way. MobX throws for one that is computed.
            const [holder, key] = locate(scope);
            try {
              if (holder) Reflect.set(holder, key, focused);
            } catch (error) {
              if (!isComputedProp(holder, key)) binding.fail(error);
            }
          },
        );
    },
  ],

  command: [
    '(',
    (it) => {
      const find = reader(it.term, it.around);
      const { ahead, fromEvent } = argumentOf(it);
      const first = 'path' in it.term ? it.term.path[0]! : '';
      // A row with no command just has a disabled button, which would hide a forgotten `$parent`.
      let mayLackParent = it.around.levels.length > 0 && first in it.around.viewModel;
      return (binding, scope) => {
        attachCommand(binding, () => find(scope), {
          parameter: ahead && (() => ahead(scope)),
          fromEvent: fromEvent && ((event) => fromEvent(event, binding.node)),
        });
        if (!mayLackParent || (isObject(scope.item) && first in scope.item)) return;
        mayLackParent = false;
        throw new WeakbindError('unknown-path', `The item has no "${first}".${parentHint}`);
      };
    },
  ],

  on: [
    '(.',
    (it) => {
      const [type, ...modifiers] = it.modifiers;
      const listen = listenerFor(type!, modifiers);
      const locate = locator(it.term, it.around);
      const { ahead, fromEvent } = argumentOf(it);
      const call = (
        scope: Scope,
        event: Event,
        element: Element,
        fail: (error: unknown) => void,
      ): unknown => {
        const place = locate(scope);
        const target = valueAt(place);
        const args = it.argument ? [ahead ? ahead(scope) : fromEvent!(event, element)] : [];
        if (isCommand(target)) return executeIfAble(target, args[0]);
        if (typeof target === 'function') return Reflect.apply(target, place[0], args);
        if (place[0] == null) return;
        const hint = it.around.levels.length ? parentHint : '';
        const message = `"${String(place[1])}" is ${describe(target)}, not a command or a method.${hint}`;
        return fail(new WeakbindError('invalid-command', message));
      };
      return (binding, scope) =>
        listen(binding, (event) =>
          attempt(() =>
            runInAction(() => call(scope, event, binding.node, (error) => binding.fail(error))),
          ),
        );
    },
  ],
};
