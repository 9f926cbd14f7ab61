import { Binding } from '../engine/binding.js';
import { releaseRow } from '../engine/node-bindings.js';
import {
  isCustomElement,
  isElement,
  isFragment,
  isTemplate,
  isText,
} from '../engine/node-types.js';
import { unshadowed } from '../engine/unshadowed.js';
import { nodesOf, rowMarkers, type Numbering, type Row } from '../lists/row.js';
import type { Attach, Compile } from './declaration.js';
import type { Scope } from './scope.js';
import type { Surroundings } from './surroundings.js';

/** A bound element of a template. */
interface BoundElement {
  /** Its index among its parent's elements, at each level from the top. */
  readonly route: readonly number[];
  readonly attribute: string;
  readonly attach: Attach;
}

/** A `<template>`, read once. Each row is then a copy, with no parsing and no search. */
export class RowTemplate {
  /** A fragment, or the one element that is all of a row. */
  readonly #model: Node;
  readonly #boundElements: BoundElement[] = [];
  #hasCustomElements = false;

  constructor(template: Element, around: Surroundings, compile: Compile) {
    // Inside an <svg>, or when made by script, a template's nodes are its children.
    const { content } = template as Partial<HTMLTemplateElement>;
    const source = content?.firstChild ? content : template;
    const inert = (content ?? template).ownerDocument;
    const model = inert.createDocumentFragment();
    for (const node of source.childNodes) model.append(inert.importNode(node, true));
    for (const edge of [model.firstChild, model.lastChild]) {
      if (isText(edge) && /^[ \t]*\n[ \t\n]*$/.test(edge.data)) edge.remove();
    }
    // Any row but one plain element stands between two comments. Its own nodes would not do as its
    // ends: a nested template adds rows before itself, and scripts merge text and remove elements.
    const isOneElement =
      model.childNodes.length === 1 && model.firstElementChild && !isTemplate(model.firstChild!);
    if (!isOneElement) {
      model.prepend(inert.createComment(rowMarkers.start));
      model.append(inert.createComment(rowMarkers.end));
    }

    const visit = (parent: ParentNode, above: number[]): void => {
      for (
        let element = unshadowed(parent).firstElementChild, index = 0;
        element;
        element = unshadowed(element).nextElementSibling
      ) {
        const route = [...above, index++];
        const attribute = unshadowed(element).getAttribute('data-bind');
        this.#hasCustomElements ||=
          isCustomElement(element) || unshadowed(element).hasAttribute('is');
        if (attribute !== null) {
          this.#boundElements.push({
            route,
            attribute,
            attach: compile(element, attribute, around),
          });
          // Copies need none of a nested template's content, and do need a text node to write to.
          if (isTemplate(element)) {
            const empty = element.cloneNode() as Element;
            element.replaceWith(empty);
            element = empty;
          } else if (!unshadowed(element).firstChild && /(^|[;\s])text\s*:/.test(attribute)) {
            element.append('');
          }
        }
        if (!isTemplate(element)) visit(element, route);
      }
    };
    visit(model, []);
    this.#model = isOneElement ? model.firstChild! : model;
  }

  create(list: Binding, scope: Scope, ownsScope: boolean): Row {
    const copy = this.#hasCustomElements
      ? importWithRegistry(this.#model, list.node)
      : list.node.ownerDocument!.importNode(this.#model, true);
    return new TemplateRow(list, copy, this.#boundElements, scope, ownsScope);
  }
}

/** Copies a model with the custom elements of the tree that `anchor` is in, which may have its own. */
function importWithRegistry(model: Node, anchor: Node): Node {
  // The polyfill of scoped registries gives shadow roots an `importNode`.
  const root = anchor.getRootNode() as Partial<Document> & Node;
  if (isFragment(root) && root.importNode) return root.importNode(model, true);
  const { customElementRegistry } = anchor as { customElementRegistry?: CustomElementRegistry };
  return anchor.ownerDocument!.importNode(
    model,
    customElementRegistry ? { customElementRegistry } : true,
  );
}

class TemplateRow implements Row {
  readonly first: ChildNode;
  readonly last: ChildNode;
  readonly elements: Element[] | undefined;
  readonly #boundElements: readonly BoundElement[];
  readonly #bindings: Binding<Element>[];
  readonly #scope: Scope;
  readonly #ownsScope: boolean;

  constructor(
    list: Binding,
    copy: Node,
    boundElements: readonly BoundElement[],
    scope: Scope,
    ownsScope: boolean,
  ) {
    const hasMarkers = isFragment(copy);
    this.first = hasMarkers ? copy.firstChild! : (copy as Element);
    this.last = hasMarkers ? copy.lastChild! : this.first;
    this.elements = hasMarkers ? nodesOf(this).filter(isElement) : undefined;
    this.#boundElements = boundElements;
    this.#scope = scope;
    this.#ownsScope = ownsScope;
    // Found before the row is inserted, when custom elements may add children of their own.
    this.#bindings = boundElements.map(({ route, attribute }) => {
      let element = copy as Element;
      for (let level = hasMarkers ? 0 : 1; level < route.length; level++) {
        element = unshadowed(element).firstElementChild!;
        for (let step = 0; step < route[level]!; step++)
          element = unshadowed(element).nextElementSibling!;
      }
      return new Binding(element, attribute, list);
    });
  }

  start(numbering?: Numbering): void {
    if (this.#ownsScope) this.#scope.numbering = numbering;
    this.#bindings.forEach((binding, at) => {
      if (!binding.closed) this.#boundElements[at]!.attach(binding, this.#scope);
    });
  }

  update(item: unknown): void {
    if (this.#ownsScope) this.#scope.update(item);
  }

  renumber(index: number): void {
    if (this.#ownsScope) this.#scope.renumber(index);
  }

  end(): void {
    // One by one as well, since an element may have been moved out of its row.
    for (const binding of this.#bindings) binding.dispose();
    for (const node of nodesOf(this)) releaseRow(node);
  }
}
