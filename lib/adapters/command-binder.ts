import { createAtom, runInAction } from 'mobx';
import { checkCommand, type Command } from '../commands/command.js';
import type { BindCommandOptions } from '../dom/behaviours/command.js';
import { bindCommand } from '../dom/typed-bindings.js';
import type { Subscription } from '../lifetime/subscription.js';
import { checkOptions } from '../support/arguments.js';
import { sameItems } from '../support/same-items.js';

/**
 * A `bindCommand` for a template, which gives it new arguments at each render. The listener stays in
 * place: a render can come between two listeners of one click, which a new listener would miss.
 */
export class CommandBinder<P> {
  readonly #element: Element;
  readonly #changed = createAtom('command');
  #command!: Command<P> | (() => Command<P> | undefined);
  #options: BindCommandOptions<P> = {};
  /** What `bindCommand` reads only once, so that a change to it needs a new binding. */
  #fixed: unknown[] = [];
  #binding: Subscription | undefined;

  constructor(element: Element) {
    this.#element = element;
  }

  bind(
    command: Command<P> | (() => Command<P> | undefined),
    options: BindCommandOptions<P> = {},
  ): void {
    if (typeof command !== 'function') checkCommand(command);
    checkOptions(options, {});
    this.#command = command;
    this.#options = options;
    const { event, disable, parameter, fromEvent } = options;
    const fixed = [event, disable, typeof parameter, typeof fromEvent];
    if (this.#binding?.closed === false && sameItems(fixed, this.#fixed)) {
      runInAction(() => this.#changed.reportChanged());
      return;
    }
    this.unbind();
    this.#fixed = fixed;
    // What is not a function is passed on as it is, for `bindCommand` to refuse.
    this.#binding = bindCommand(this.#element, () => this.#find(), {
      event,
      disable,
      parameter: typeof parameter === 'function' ? () => this.#options.parameter!() : parameter,
      fromEvent: typeof fromEvent === 'function' ? (e) => this.#options.fromEvent!(e) : fromEvent,
    });
  }

  unbind(): void {
    this.#binding?.dispose();
  }

  #find(): Command<P> | undefined {
    this.#changed.reportObserved();
    const command = this.#command;
    return typeof command === 'function' ? command() : command;
  }
}
