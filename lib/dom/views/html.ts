import { hint } from '../../support/explanations.js';
import { WeakbindError } from '../../support/weakbind-error.js';

interface Policy {
  createHTML(markup: string): string;
}

interface TrustedTypes {
  createPolicy(name: string, rules: Policy): Policy;
}

const asWritten: Policy = { createHTML: (markup) => markup };
let policy: Policy | undefined;

/** Markup that was written in the source code, which only `html` can make. Pass it to `defineView`. */
export class Html {
  readonly #markup: string;
  #asHtml: Element | undefined;
  #asSvg: Element | undefined;

  /** @internal */
  constructor(strings: TemplateStringsArray, values: readonly unknown[]) {
    if (!isTemplateStrings(strings)) {
      fail(
        `html is a template tag, so that text cannot become markup.${hint('Write html`<p>…</p>`.')}`,
      );
    }
    if (values.length || strings.length > 1) {
      fail(
        `html takes no \${values}, so that text cannot become markup.${hint('Show them with data-bind.')}`,
      );
    }
    this.#markup =
      strings[0] ?? fail(`html has a backslash that escapes nothing.${hint('Double it.')}`);
  }

  /** @internal The element that holds the markup, parsed at its first use as it would be at `place`. */
  templateAt(place: Element): Element {
    if (place.namespaceURI === 'http://www.w3.org/2000/svg') {
      this.#asSvg ??= parse(`<svg>${this.#markup}</svg>`, place).content.firstElementChild!;
      return this.#asSvg;
    }
    this.#asHtml ??= parse(this.#markup, place);
    return this.#asHtml;
  }
}

/**
 * Marks a view's markup. It takes no `${values}` and cannot be called as a function, so text never
 * becomes markup. Under Trusted Types, allow the policy named `weakbind`.
 *
 * @example
 * ```ts
 * defineView(Greeting, html`<p>Hello, <b data-bind="text: name"></b></p>`);
 * ```
 */
export function html(strings: TemplateStringsArray, ...values: never[]): Html {
  return new Html(strings, values);
}

/** What JSON or a user's text can be made into is never frozen with a hidden `raw`. */
function isTemplateStrings(strings: unknown): boolean {
  if (!Array.isArray(strings) || !Object.isFrozen(strings)) return false;
  const raw = Object.getOwnPropertyDescriptor(strings, 'raw');
  return !!raw && !raw.enumerable && Array.isArray(raw.value) && Object.isFrozen(raw.value);
}

function parse(markup: string, place: Element): HTMLTemplateElement {
  // The template is kept for good, so it should not belong to a frame's document.
  const template = (globalThis.document ?? place.ownerDocument).createElement('template');
  policy ??= createPolicy();
  try {
    template.innerHTML = policy.createHTML(markup);
  } catch (cause) {
    const message = `The Content Security Policy refuses the markup of html.${hint('Add weakbind to its trusted-types, or give defineView a <template>.')}`;
    throw new WeakbindError('unsafe-binding', message, { cause });
  }
  return template;
}

function createPolicy(): Policy {
  const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
  try {
    return trustedTypes?.createPolicy('weakbind', asWritten) ?? asWritten;
  } catch {
    // A page may limit the names of policies and yet take plain text.
    return asWritten;
  }
}

function fail(message: string): never {
  throw new WeakbindError('invalid-argument', message);
}
