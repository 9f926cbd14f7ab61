import { untracked } from 'mobx';
import { afterReactions } from '../../../mobx/after-reactions.js';
import { classOf } from '../../../model/data.js';
import { invalid, refuse } from '../../../support/arguments.js';
import { explains, hint } from '../../../support/explanations.js';
import { WeakbindError } from '../../../support/weakbind-error.js';
import { mindsViews, Showing } from '../../../view-model/showing.js';
import type { Binding } from '../../engine/binding.js';
import { whilePresent } from '../../engine/connection.js';
import { isElement, isText } from '../../engine/node-types.js';
import { isPresent } from '../../engine/presence.js';
import { attachList } from '../../lists/list.js';
import type { Listing } from '../../lists/listing.js';
import type { Row } from '../../lists/row.js';
import { findView, hotViews } from '../../views/define-view.js';
import { childTemplate } from '../child-templates.js';
import { valueOf, type Attach, type Declaration } from '../declaration.js';
import { rootScope } from '../paths.js';
import { Scope } from '../scope.js';
import { dottedName } from '../syntax.js';

/** Each level of views takes stack, since it is bound from inside the one around it. */
const maxDepth = 64;

/** A child in its view. */
interface Shown {
  readonly child: object;
  readonly template: Element;
  /** The child view that it stands in, if any. */
  readonly outer: Shown | undefined;
}

/** What each child view shows, by its root scope. */
const shownIn = new WeakMap<Scope, Shown>();
/** The templates of each child that this action has found to lead to no end. */
const endless = new Map<object, Set<Element>>();
const nothing: Listing = { items: [], keys: [] };

export function view(declaration: Declaration): Attach {
  const { element } = declaration;
  const variant = dottedName(declaration);
  const isOwnView = hasContent(element);
  if (isOwnView && variant) {
    invalid(`A <template> with content is its own view. Remove the content, or ".${variant}".`);
  }
  const read = valueOf(declaration);

  const toShown = (child: unknown, scope: Scope): Shown | undefined => {
    if (typeof child !== 'object' || !child) {
      const remedy = 'Give it an instance, or null to show nothing.';
      refuse('invalid-binding', 'The value of view', 'an object', child, remedy);
    }
    const template = isOwnView ? element : findView(child, variant, element);
    const shown = { child, template, outer: shownIn.get(rootScope(scope)) };
    return checkNesting(shown) ? shown : undefined;
  };

  return (binding, scope) => {
    const activation = new ChildActivation(binding);
    const listing = (): Listing => {
      const child = read(scope);
      if (child == null) return nothing;
      try {
        const shown = untracked(() => toShown(child, scope));
        if (!shown) return nothing;
        const key = (explains && hotViews.keyOf?.(child, shown.template, binding)) || child;
        return { items: [shown], keys: [key] };
      } catch (error) {
        // The child before it must go all the same.
        binding.failLater(error);
        return nothing;
      }
    };
    attachList(binding, 'before', listing, (item) => {
      const shown = item as Shown;
      const root = new Scope(shown.child);
      shownIn.set(root, shown);
      const rows = childTemplate(shown.template, shown.child, declaration);
      return activating(rows.create(binding, root, false), shown.child, activation);
    });
  };
}

/** Inside an `<svg>`, or when made by script, a template's nodes are its children. */
function hasContent(template: Element): boolean {
  const { content } = template as Partial<HTMLTemplateElement>;
  return [...(content?.childNodes ?? []), ...template.childNodes].some(
    (node) => isElement(node) || (isText(node) && node.data.trim()),
  );
}

/**
 * Whether a view may be shown where it stands. One that would never end is refused with an error.
 * For the rest of the action, the views that led to it are left out in silence wherever they come
 * again inside a view: the ways through a ring grow as the factorial of its size.
 */
function checkNesting(shown: Shown): boolean {
  const { child, template, outer } = shown;
  const around: Shown[] = [];
  let isCycle = false;
  for (let above = outer; above && !isCycle; above = above.outer) {
    around.push(above);
    isCycle = above.child === child && above.template === template;
  }
  if (!isCycle && around.length < maxDepth) {
    if (!outer || !isEndless(shown)) return true;
    noteEndless(outer);
    return false;
  }
  // A view that shows its own child again is a mistake of its own, whatever is around it.
  const isKnown = around.length > 1 && around.some(isEndless);
  around.forEach(noteEndless);
  if (isKnown) return false;
  const name = classOf(child) ?? 'An object';
  throw new WeakbindError(
    'nesting-too-deep',
    isCycle
      ? `${name} is shown inside its own view, which would never end.` +
          hint('Break the cycle, or use another variant.')
      : `${name} is more than ${maxDepth} views deep.` +
          hint('Show the tree as a flat list, or fold its branches with if.'),
  );
}

function isEndless({ child, template }: Shown): boolean {
  return !!endless.get(child)?.has(template);
}

function noteEndless({ child, template }: Shown): void {
  if (!endless.size) afterReactions(() => endless.clear());
  endless.set(child, (endless.get(child) ?? new Set<Element>()).add(template));
}

function activating(row: Row, child: object, activation: ChildActivation): Row {
  return {
    first: row.first,
    last: row.last,
    elements: row.elements,
    start() {
      activation.show(child);
      row.start?.();
    },
    end() {
      row.end();
      activation.show(undefined);
    },
  };
}

/**
 * Keeps the child that a `view` shows active while the view is in the document. It is no
 * `ViewModelRef`, which would put off the end of a child that is mounted elsewhere.
 */
class ChildActivation {
  readonly #binding: Binding;
  #showing: Showing | undefined;
  #follows = false;

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** Call it in an action, with `undefined` when the child goes. */
  show(child: object | undefined): void {
    this.#showing?.hide();
    this.#showing = child && mindsViews(child) ? new Showing(child) : undefined;
    if (!this.#showing) return;
    // Before the child's bindings first read it, as `mount` does.
    if (isPresent(this.#binding.node)) this.#showing.show();
    if (this.#follows) return;
    this.#follows = true;
    whilePresent(
      this.#binding,
      () => this.#showing?.show(),
      () => this.#showing?.hide(),
    );
  }
}
