import { AsyncDirective, directive, type DirectiveResult, type Part } from 'lit/async-directive.js';
import { attempt } from '../../lifetime/error-handler.js';
import { unwrap } from '../../mobx/change-counter.js';
import { checkHandler } from '../../support/arguments.js';
import { Observation, peek } from '../observation.js';

let directiveCount = 0;
let scheduled = false;
/** The directives that wait for the next microtask. Writing at once could break into a render. */
const due = new Set<ObservedDirective>();

/** Oldest first, so that an outer directive removes an inner one before that reads what is gone. */
function flush(): void {
  scheduled = false;
  for (const each of [...due].sort((a, b) => a.order - b.order)) {
    if (due.delete(each)) attempt(() => each.refresh());
  }
}

class ObservedDirective extends AsyncDirective {
  readonly order = directiveCount++;
  #read!: () => unknown;
  /** Absent while disconnected. */
  #observation: Observation | undefined;

  /** Lit calls only this on a server. */
  render(read: () => unknown): unknown {
    return peek(read);
  }

  override update(_: Part, [read]: [() => unknown]): unknown {
    this.#read = read;
    return this.isConnected ? this.#track() : this.render(read);
  }

  refresh(): void {
    this.setValue(this.#track());
  }

  protected override disconnected(): void {
    due.delete(this);
    this.#observation?.subscription.dispose();
    this.#observation = undefined;
  }

  protected override reconnected(): void {
    this.#schedule();
  }

  #track(): unknown {
    due.delete(this);
    this.#observation ??= new Observation(() => this.#schedule());
    return unwrap(this.#observation.track(this.#read));
  }

  #schedule(): void {
    if (!scheduled) queueMicrotask(flush);
    scheduled = true;
    due.add(this);
  }
}

const observedDirective = /* @__PURE__ */ directive(ObservedDirective);

/**
 * Renders what `read` returns, in any kind of expression, and renders it again a microtask after an
 * observable that it read changes. The rest of the template is left alone. It follows nothing while
 * its element is disconnected, and catches up on its return.
 *
 * @example
 * ```ts
 * html`<b ?hidden=${observed(() => !inbox.unread)}>${observed(() => inbox.unread)}</b>`;
 * ```
 */
export function observed(read: () => unknown): DirectiveResult {
  checkHandler(read, 'read');
  return observedDirective(read);
}
