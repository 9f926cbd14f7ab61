import { directive, type DirectiveResult, type PartInfo } from 'lit/async-directive.js';
import type { Command } from '../../commands/command.js';
import type { BindCommandOptions } from '../../dom/behaviours/command.js';
import { CommandBinder } from '../command-binder.js';
import { ElementDirective } from './element-directive.js';

type Values = Parameters<CommandBinder<unknown>['bind']>;

class CommandDirective extends ElementDirective<Values> {
  #binder: CommandBinder<unknown> | undefined;

  constructor(part: PartInfo) {
    super(part, 'command');
  }

  protected bind(element: Element, values: Values): void {
    this.#binder ??= new CommandBinder(element);
    this.#binder.bind(...values);
  }

  protected disconnected(): void {
    this.#binder?.unbind();
  }
}

const commandDirective = /* @__PURE__ */ directive(CommandDirective);

/**
 * `bindCommand` as a directive: it executes a command when the element is clicked, or the form
 * submitted, and disables it while the command cannot execute.
 *
 * @example
 * ```ts
 * html`<button ${command(list.remove, { parameter: () => row })}>Remove</button>`;
 * ```
 */
export function command<P = void>(
  command: Command<P> | (() => Command<P> | undefined),
  options?: BindCommandOptions<NoInfer<P>>,
): DirectiveResult {
  return commandDirective(...([command, options] as Values));
}
