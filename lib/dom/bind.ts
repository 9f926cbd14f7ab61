import type { Subscription } from '../lifetime/subscription.js';
import { checkOptions, refuse, suspectOptions } from '../support/arguments.js';
import { explains, hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { builtIn } from './built-in.js';
import { checkConverter } from './converters/conversion.js';
import type { Converter } from './converters/converter.js';
import { startBinding, type Binding } from './engine/binding.js';
import { bindingsOf } from './engine/node-bindings.js';
import { checkNode, isElement, isTemplate, NodeType } from './engine/node-types.js';
import { unshadowed } from './engine/unshadowed.js';
import { compilerOf } from './template/compile.js';
import { Scope } from './template/scope.js';
import { kindsWith, type Bindings } from './template/user-bindings.js';

/** Options of `bind` and `mount`. */
export interface BindOptions {
  /** Converters by name, beside or in place of the built-in ones. */
  converters?: Record<string, Converter>;
  /** Custom bindings by name, beside or in place of the built-in ones. */
  bindings?: Bindings;
}

const boundRoots = new WeakSet<Node>();

/**
 * Starts the `data-bind` attributes of a tree. Each binding lasts as long as its element, and keeps
 * the view model alive for that long. It stops at a root inside that is already bound.
 *
 * A mistake in an attribute goes to the error handler, and the other bindings still work. Use
 * `mount` unless something else is in charge of the view model's life.
 *
 * @example
 * ```ts
 * bind(document.querySelector('header')!, session); // <b data-bind="text: user.name"></b>
 * ```
 */
export function bind(
  root: Element | ShadowRoot,
  viewModel: object,
  options?: BindOptions,
): Subscription {
  if (explains) suspectOptions(options, ['converters', 'bindings']);
  return bindRoot(root, viewModel, options);
}

/** `first` starts before the tree's bindings, and so ends after them. */
export function bindRoot(
  root: Element | ShadowRoot,
  viewModel: object,
  options: BindOptions | undefined,
  first?: (binding: Binding) => void,
): Subscription {
  checkNode(root, 'root', [NodeType.fragment]);
  if (!viewModel || typeof viewModel !== 'object') {
    refuse(
      'invalid-argument',
      'viewModel',
      'an object',
      viewModel,
      'Pass an instance, not its class.',
    );
  }
  checkOptions(options, {});
  const converters = { ...options?.converters };
  for (const [name, converter] of Object.entries(converters))
    checkConverter(converter, `converters.${name}`);
  const compile = compilerOf(kindsWith(builtIn.kinds, options?.bindings));
  if (boundRoots.has(root)) {
    throw new WeakbindError(
      'already-bound',
      `This root is already bound.${hint('Call unbind(root) first.')}`,
    );
  }

  return startBinding(root, (binding) => {
    boundRoots.add(root);
    // Handles, not bindings, so that the root does not keep an element that is taken out of it.
    const parts: Subscription[] = [];
    first?.(binding);
    binding.onClose(() => {
      boundRoots.delete(root);
      for (const part of parts) part.dispose();
    });
    const around = { viewModel, converters, builtIn, levels: [] };
    const scope = new Scope(viewModel);
    if (explains) binding.scope = scope;
    for (const element of unboundElements(root, []).reverse()) {
      const attribute = unshadowed(element).getAttribute('data-bind')!;
      const attach = compile(element, attribute, around);
      parts.push(startBinding(element, (part) => attach(part, scope), attribute));
    }
  });
}

/** Last first, so that a template's old rows, which stand before it, are gone before they are met. */
function unboundElements(node: Element | ShadowRoot, found: Element[]): Element[] {
  if (isTemplate(node)) {
    builtIn.syntax.removeLeftovers?.(node);
  } else {
    let child = unshadowed(node).lastElementChild;
    for (; child; child = unshadowed(child).previousElementSibling) {
      if (!boundRoots.has(child)) unboundElements(child, found);
    }
  }
  const isBound = bindingsOf(node)?.some(({ attribute }) => attribute !== undefined);
  if (isElement(node) && unshadowed(node).hasAttribute('data-bind') && !isBound) found.push(node);
  return found;
}
