import { hasFocus } from '../engine/focus.js';
import { isElement, isText } from '../engine/node-types.js';
import { checkInert, toText } from '../writers/text.js';
import type { Access, ControlSpec } from './access.js';

/** What browsers make of Enter and of pasted text, where each starts a line. */
const blocks = /^(div|p|li|h[1-6]|blockquote|pre|tr)$/;

/** An element with `contenteditable`, as plain text. */
export function editableAccess(spec: ControlSpec): Access {
  const element = spec.binding.node as HTMLElement;
  checkInert(element);
  const converted = spec.converter && spec.parts.converter(spec);
  // Otherwise line breaks would not show, and a browser would type some spaces as no-break ones.
  const { whiteSpace = '' } = element.ownerDocument.defaultView?.getComputedStyle(element) ?? {};
  if (['', 'normal'].includes(whiteSpace)) element.style.whiteSpace = 'pre-wrap';

  return {
    canRefuse: !!converted,
    // Rewriting the text would lose the caret and the undo history.
    waitsForEditEnd: true,
    snapshot: () => plainTextOf(element),
    read(current, sample) {
      const text = plainTextOf(element);
      return converted ? converted.parse(text, current, sample) : text;
    },
    present(value) {
      const text = toText(converted ? converted.format(value) : value);
      return () => {
        converted?.noteShown?.();
        const isFocused = hasFocus(element);
        // Formatting that was pasted is not in the model, so it goes when the edit is over.
        if (plainTextOf(element) === text && (isFocused || !element.firstElementChild)) return;
        // A last line that is empty shows only if a line break follows it.
        element.textContent = text.endsWith('\n') ? `${text}\n` : text;
        if (isFocused)
          element.ownerDocument
            .getSelection()
            ?.collapse(element.firstChild ?? element, text.length);
      };
    },
  };
}

/** `innerText` would force a layout, apply `text-transform`, and count an empty line twice. */
function plainTextOf(element: Element): string {
  let text = '';
  const endLine = (): void => {
    if (text && !text.endsWith('\n')) text += '\n';
  };
  const visit = (parent: Node): void => {
    for (const node of parent.childNodes) {
      if (isText(node)) text += node.data;
      if (!isElement(node) || /^(style|script)$/.test(node.localName)) continue;
      if (node.localName === 'br') text += '\n';
      const isBlock = blocks.test(node.localName);
      if (isBlock) endLine();
      visit(node);
      if (isBlock) endLine();
    }
  };
  visit(element);
  return text.replace(/\n$/, '');
}
