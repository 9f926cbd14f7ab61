import { getByRole } from '@testing-library/dom';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { collectGarbage, expectCollected } from 'weakbind/testing';

function add(html: string, parent: ParentNode = document.body) {
  const view = document.createElement('div');
  view.innerHTML = html;
  parent.append(view);
  return view;
}

const markup = '<p class="row"><input name="a"><button type="button">Go</button></p><p></p>';
const input = (view) => view.firstChild.firstChild;
const button = (view) => view.firstChild.lastChild;

/** The tests of what jsdom remembers, for whichever version gave the global `document`. */
export function describeJsdomCaches() {
  afterEach(() => document.body.replaceChildren());

  describe('a removed element is collected', () => {
    it.each<[string, (view: HTMLElement) => unknown]>([
      ['querySelector', (view) => view.querySelector('button')],
      ['querySelector by attribute', (view) => view.querySelector('[name]')],
      [
        'querySelectorAll',
        (view) => ['.row', 'p > input', 'p'].map((s) => view.querySelectorAll(s)),
      ],
      ['a query of the document', () => ['.row', 'p'].map((s) => document.querySelectorAll(s))],
      ['matches', (view) => button(view).matches(':nth-child(2n):nth-of-type(2n+1)')],
      ['closest', (view) => button(view).closest('div:has(input)')],
      ['getElementsByTagName', () => document.getElementsByTagName('p').length],
      ['getElementsByClassName', () => document.body.getElementsByClassName('row').length],
      ['getElementsByName', () => document.getElementsByName('a').length],
      ['getElementById', (view) => document.getElementById(Object.assign(view, { id: 'view' }).id)],
      ['the lists of its parent', () => [...document.body.children, ...document.body.childNodes]],
      ['a query of Testing Library', () => getByRole(document.body, 'button', { name: 'Go' })],
      ['getComputedStyle', (view) => getComputedStyle(button(view)).display],
      ['a click', (view) => view.querySelector('button')!.click()],
      ['a key', (view) => view.querySelector('input')!.dispatchEvent(new KeyboardEvent('keydown'))],
      ['the focus', (view) => view.querySelector('input')!.focus()],
      [
        ':focus-visible',
        (view) => {
          input(view).focus();
          input(view).matches(':focus-visible');
        },
      ],
      [
        'the mouse was over it',
        (view) =>
          view
            .querySelector('button')!
            .dispatchEvent(new MouseEvent('mouseover', { bubbles: true })),
      ],
      ['the selection', (view) => getSelection()!.selectAllChildren(view)],
      [
        'the focus in its shadow tree',
        (view) => input(add(markup, view.attachShadow({ mode: 'closed' }))).focus(),
      ],
      [
        'a click that another document’s selector engine saw',
        (view) => {
          new DOMParser().parseFromString('<p>', 'text/html').querySelector('p');
          button(view).click();
        },
      ],
    ])('after %s', async (_, use) => {
      await expectCollected(() => {
        const view = add(markup);
        use(view);
        view.remove();
        return view;
      });
    });

    it('after a query of a template’s clone', async () => {
      const template = document.createElement('template');
      template.innerHTML = markup;
      await expectCollected(() => template.content.cloneNode(true).querySelector('p'));
    });

    it.each([
      ['<select><option>a</option></select>', 'option', 'select', 'selectedOptions'],
      ['<select><option>a</option></select>', 'option', 'select', 'options'],
      ['<form><input></form>', 'input', 'form', 'elements'],
      ['<table><tr><td></td></tr></table>', 'tr', 'table', 'rows'],
      ['<label for="a"></label><input id="a">', 'label', 'input', 'labels'],
    ])('from %s, after reading the %s out of its %s’s %s', async (html, child, holder, list) => {
      const view = add(html);
      await expectCollected(() => {
        const element = view.querySelector(holder)![list][0];
        expect(element.localName).toBe(child);
        element.remove();
        return element;
      });
    });

    it('after the focus has moved from it to an element that stays', async () => {
      const staying = input(add(markup));
      await expectCollected(() => {
        const view = add(markup);
        view.querySelector('input')!.focus();
        staying.focus();
        view.remove();
        return view;
      });
      expect(document.activeElement).toBe(staying);
    });
  });

  describe('the control', () => {
    /** Uses a view as the tests above do, and removes it. */
    function removedView() {
      const view = add(markup);
      view.querySelectorAll('button')[0].click();
      view.remove();
      return new WeakRef(view);
    }

    it('stays when jsdom is not made to forget it', async () => {
      const ref = removedView();
      vi.stubGlobal('document', undefined);
      await collectGarbage();
      vi.unstubAllGlobals();
      expect(ref.deref()).toBeDefined();

      await collectGarbage();
      expect(ref.deref()).toBeUndefined();
    });

    it('stays while the test holds one of its nodes', async () => {
      const ref = removedView();
      const held = button(ref.deref());
      await collectGarbage();
      expect(ref.deref()).toBe(held.parentNode.parentNode);
    });
  });

  describe('the page', () => {
    it('keeps its elements, its focus, its selection and its hover', async () => {
      const view = add(markup);
      const ref = new WeakRef(add(markup));
      const field = view.querySelector('input')!;
      field.value = 'abcd';
      field.focus();
      field.setSelectionRange(1, 3);
      getSelection()!.selectAllChildren(button(view));
      button(view).dispatchEvent(new MouseEvent('mouseover', { bubbles: true }));

      await collectGarbage();

      expect(ref.deref()).toBe(document.body.lastChild);
      expect(document.activeElement).toBe(field);
      expect([field.selectionStart, field.selectionEnd]).toEqual([1, 3]);
      expect(getSelection()!.toString()).toBe('Go');
      expect(button(view).matches(':hover')).toBe(true);
      expect(view.querySelectorAll('.row')).toHaveLength(1);
    });

    it('hears no event and sees no mutation', async () => {
      const view = add(markup);
      view.querySelector('input')!.focus();
      button(view).click();
      view.remove();
      await new Promise((resolve) => setTimeout(resolve));

      const heard: unknown[] = [];
      const listening = new AbortController();
      for (const type of ['click', 'focus', 'focusin', 'blur', 'focusout', 'selectionchange']) {
        const options = { capture: true, signal: listening.signal };
        window.addEventListener(type, () => heard.push(type), options);
      }
      const observer = new MutationObserver((records) => heard.push(...records));
      observer.observe(document, { subtree: true, childList: true, attributes: true });

      await collectGarbage();
      document.body.click();
      listening.abort();
      observer.disconnect();
      expect(heard).toEqual(['click']);
    });
  });
}
