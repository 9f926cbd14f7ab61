import { noChange } from 'lit';
import { AsyncDirective } from 'lit/async-directive.js';
import {
  directive,
  PartType,
  type DirectiveResult,
  type ElementPart,
  type PartInfo,
} from 'lit/directive.js';
import type { Command } from '../../commands/command.js';
import type { BindCommandOptions } from '../../dom/behaviours/command.js';
import { invalid } from '../../support/arguments.js';
import { CommandBinder } from '../command-binder.js';
import { FieldBinder, type FieldOptions } from '../field-binder.js';

interface Binder {
  bind(...values: unknown[]): void;
  unbind(): void;
}

/**
 * A directive that keeps a DOM binding on an element while Lit says that it is connected. Binding
 * afresh at each return makes it current in any shadow root, where a sleeping one might not be found.
 */
function binderDirective(
  name: string,
  create: (element: Element) => Binder,
): (...values: unknown[]) => DirectiveResult {
  return directive(
    class extends AsyncDirective {
      #binder: Binder | undefined;
      #values: unknown[] = [];

      constructor(part: PartInfo) {
        super(part);
        if (part.type === PartType.ELEMENT) return;
        invalid(`${name}() must stand by itself in a tag, as in <input \${${name}(…)}>.`);
      }

      render(..._: unknown[]): unknown {
        return noChange;
      }

      override update({ element }: ElementPart, values: unknown[]): unknown {
        this.#binder ??= create(element);
        this.#values = values;
        if (this.isConnected) this.reconnected();
        return noChange;
      }

      protected override reconnected(): void {
        this.#binder!.bind(...this.#values);
      }

      protected override disconnected(): void {
        this.#binder?.unbind();
      }
    },
  );
}

const commandDirective = /* @__PURE__ */ binderDirective('command', (it) => new CommandBinder(it));
const fieldDirective = /* @__PURE__ */ binderDirective('field', (it) => new FieldBinder(it));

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
  return commandDirective(command, options);
}

/**
 * `bindValue` as a directive: it binds a control to `model[key]` in both directions. Make a converter
 * once, outside `render`: a new one binds the control afresh.
 *
 * @example
 * ```ts
 * html`<input ${field(editor, 'name', { validation: editor.validation })} />`;
 * ```
 */
export function field<M extends object, K extends keyof M>(
  model: M,
  key: K,
  options?: FieldOptions<NoInfer<M[K]>>,
): DirectiveResult {
  return fieldDirective(model, key, options);
}
