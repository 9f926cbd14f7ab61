import { noChange } from 'lit';
import { AsyncDirective, PartType, type ElementPart, type PartInfo } from 'lit/async-directive.js';
import { WeakbindError } from '../../support/weakbind-error.js';

/**
 * Keeps a DOM binding on an element while Lit says that it is connected. Binding afresh at each
 * return makes it current in any shadow root, where a sleeping binding might not be found.
 */
export abstract class ElementDirective<A extends unknown[]> extends AsyncDirective {
  #element!: Element;
  #values!: A;

  constructor(part: PartInfo, name: string) {
    super(part);
    if (part.type !== PartType.ELEMENT) {
      const message = `${name}() must stand by itself in a tag, as in <input \${${name}(…)}>.`;
      throw new WeakbindError('invalid-binding', message);
    }
  }

  /** Called at each render, and at each return. */
  protected abstract bind(element: Element, values: A): void;
  protected abstract override disconnected(): void;

  render(..._: A): unknown {
    return noChange;
  }

  override update({ element }: ElementPart, values: A): unknown {
    this.#element = element;
    this.#values = values;
    if (this.isConnected) this.bind(element, values);
    return noChange;
  }

  protected override reconnected(): void {
    this.bind(this.#element, this.#values);
  }
}
