import { checkCommand, type Command } from '../commands/command.js';
import { report, reportRejection } from '../lifetime/error-handler.js';
import type { Subscription } from '../lifetime/subscription.js';
import { checkHandler, checkOptions, refuse, suspectOptions } from '../support/arguments.js';
import { explains } from '../support/explanations.js';
import { checkProperty } from '../support/property-names.js';
import { attachCommand, type BindCommandOptions } from './behaviours/command.js';
import { checkConverter } from './converters/conversion.js';
import type { Converter } from './converters/converter.js';
import { startBinding } from './engine/binding.js';
import { isCheckable } from './engine/control-kind.js';
import { releaseRow } from './engine/node-bindings.js';
import { checkNode } from './engine/node-types.js';
import { sleepers, wakeAll } from './engine/presence.js';
import { attachChecked, attachValue } from './forms/attach-control.js';
import { allControlParts } from './forms/control-parts.js';
import { attachList } from './lists/list.js';
import { toListing } from './lists/listing.js';
import type { Row } from './lists/row.js';
import { checkInert, toText, writeText } from './writers/text.js';

// The commonest bindings, typed and without attributes. In each, the element is the owner.

/**
 * Runs `update` now and whenever what it read changes, for as long as the element lives. Like every
 * binding, it sleeps while the element is out of the document.
 *
 * @example
 * ```ts
 * bindEffect(canvas, () => draw(canvas, chart.points));
 * ```
 */
export function bindEffect(element: Element, update: () => void): Subscription {
  checkNode(element, 'element');
  checkHandler(update, 'update');
  return startBinding(element, (binding) =>
    binding.watch(
      () => reportRejection(update()),
      () => {},
    ),
  );
}

/**
 * Shows what `read` gives as the element's text, for as long as the element lives.
 *
 * @example
 * ```ts
 * bindText(badge, () => inbox.unread);
 * ```
 */
export function bindText(element: Element, read: () => unknown): Subscription {
  checkNode(element, 'element');
  checkHandler(read, 'read');
  checkInert(element);
  return startBinding(element, (binding) => binding.watch(() => toText(read()), writeText));
}

/** Options of `bindValue`. */
export interface BindValueOptions<T = unknown> {
  /** When the model gets an edit: at each `input` (the default), or at `change`. */
  on?: 'input' | 'change';
  /** Empty text gives `null`. A model that holds an ISO day can use a converter of dates. */
  converter?: Converter<T | null> | (T extends string ? Converter<Date | null> : never);
  /** What the converter gets as `context.argument`, such as `'EUR'`. */
  argument?: string;
}

export function checkValueOptions(options: unknown): BindValueOptions & { on: 'input' | 'change' } {
  checkOptions(options, { argument: 'string' });
  if (explains) suspectOptions(options, ['on', 'converter', 'argument', 'validation']);
  const { on = 'input', converter, argument } = (options ?? {}) as BindValueOptions;
  if (on !== 'input' && on !== 'change')
    refuse('invalid-option', 'options.on', "'input' or 'change'", on);
  if (converter) checkConverter(converter, 'converter');
  return { on, converter, argument };
}

/**
 * Binds a control to `model[key]` in both directions, for as long as the element lives. A checkbox
 * or a radio is bound as `checked` binds it.
 *
 * @example
 * ```ts
 * bindValue(input, order, 'amount', { converter: converters.number });
 * ```
 */
export function bindValue<M extends object, K extends keyof M>(
  element: Element,
  model: M,
  key: K,
  options?: BindValueOptions<NoInfer<M[K]>>,
): Subscription {
  checkNode(element, 'element');
  checkProperty(model, key);
  const { on, converter, argument } = checkValueOptions(options);

  return startBinding(element, (binding) => {
    const property = { holder: model, key };
    const spec = { binding, locate: () => property, parts: allControlParts };
    if (isCheckable(element)) attachChecked(spec);
    else attachValue({ ...spec, event: on, converter, argument });
  });
}

/**
 * Executes a command when the element is clicked, or the form submitted, and disables it while the
 * command cannot execute. Pass a function for a command that may change.
 *
 * @example
 * ```ts
 * bindCommand(button, list.remove, { parameter: () => row });
 * ```
 */
export function bindCommand<P = void>(
  element: Element,
  command: Command<P> | (() => Command<P> | undefined),
  options?: BindCommandOptions<NoInfer<P>>,
): Subscription {
  checkNode(element, 'element');
  if (typeof command !== 'function') checkCommand(command);
  checkOptions(options, {
    event: 'string',
    parameter: 'function',
    fromEvent: 'function',
    disable: 'boolean',
  });
  const find = typeof command === 'function' ? command : () => command;
  return startBinding(element, (binding) => attachCommand(binding, find, options ?? {}));
}

/**
 * Keeps one element in `container` for each item, after the children that it has now, with the
 * fewest moves. `render` is not tracked: bind inside it. It runs again for a new item under an old
 * key. A row that leaves is unbound and released at once.
 *
 * @example
 * ```ts
 * bindList(list, () => todos.items, (todo) => {
 *   const row = document.createElement('li');
 *   bindText(row, () => todo.title);
 *   return row;
 * });
 * ```
 */
export function bindList<T>(
  container: Element,
  read: () => Iterable<T> | null | undefined,
  render: (item: T) => Element,
  options?: { key?: (item: T) => unknown },
): Subscription {
  checkNode(container, 'container');
  checkHandler(read, 'read');
  checkHandler(render, 'render');
  checkOptions(options, { key: 'function' });
  const create = (item: unknown): Row => {
    let node: ChildNode;
    try {
      node = render(item as T);
      checkNode(node, 'What render returns');
    } catch (error) {
      // The item keeps its place, so that the other rows still work.
      report(error);
      node = container.ownerDocument.createComment('');
    }
    return {
      first: node,
      last: node,
      // What was bound in `render` need not wait for a microtask to learn that it is in the page.
      start() {
        if (sleepers.count) wakeAll(node);
      },
      fits: (next) => Object.is(next, item),
      end: () => releaseRow(node),
    };
  };
  return startBinding(container, (binding) =>
    attachList(binding, 'inside', () => toListing(read(), options?.key), create),
  );
}
