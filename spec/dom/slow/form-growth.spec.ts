// @vitest-environment jsdom
import { getObserverTree, observable, spy } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { Draft, makeViewModel } from 'weakbind';
import { bind, mount, unbind } from 'weakbind/dom';
import { collectGarbage } from 'weakbind/testing';
import { each, required, rules } from 'weakbind/validation';
import { act, markup, type, view } from '../view.js';
import { form, validated } from '../forms/validated.js';

const range = (length) => Array.from({ length }, (_, index) => index);

/** Counts the reactions that run, the reads of a control's state, and the searches of the page. */
function workOf(run) {
  const spies = [
    vi.spyOn(HTMLInputElement.prototype, 'checked', 'get'),
    vi.spyOn(HTMLInputElement.prototype, 'value', 'get'),
    vi.spyOn(Element.prototype, 'querySelectorAll'),
  ];
  let reactions = 0;
  const stop = spy((event) => event.type === 'reaction' && reactions++);
  run();
  stop();
  const [checked, value, searches] = spies.map((it) => it.mock.calls.length);
  for (const it of spies) it.mockRestore();
  return { reactions, reads: checked + value, searches };
}

describe('one click in a group of checkboxes costs the same for ten times the boxes', () => {
  const behindGetter = () => ({
    picks: [1, 2],
    get tags() {
      return [...this.picks];
    },
    set tags(tags) {
      this.picks = tags;
    },
  });

  it.each([
    ['a field', () => observable({ tags: [1, 2] })],
    ['a getter', () => observable(behindGetter())],
    ['a draft', () => new Draft(observable({ tags: [1, 2] })).value],
    ['a deep draft', () => new Draft(observable({ tags: [1, 2] }), { deep: true }).value],
  ])('over %s', (_kind, make) => {
    const [few, many] = [10, 100].map((size) => {
      const model = make();
      const root = markup(
        '<form><template data-bind="each: all"><input type="checkbox" data-bind="item: $item; checked: $root.model.tags"></template></form>',
      );
      bind(root, { model, all: range(size) });
      const box = root.querySelectorAll('input')[5];
      const work = workOf(() => box.click());
      expect([...model.tags]).toEqual([1, 2, 5]);
      act(() => (model.tags = [2, 7]));
      expect(
        [...root.querySelectorAll('input')].flatMap((it, at) => (it.checked ? [at] : [])),
      ).toEqual([2, 7]);
      return work;
    });
    expect(few.reactions).toBeGreaterThan(0);
    expect(many).toEqual(few);
  });
});

it('one keystroke in a validated form costs the same for ten times the fields', () => {
  const [few, many] = [10, 100].map((size) => {
    const { $, vm } = form(
      '<template data-bind="each: rows"><input data-bind="value: name; attr.title: name"><p data-bind="error: name"></p></template><button></button>',
      validated(
        { rows: range(size).map(() => ({ name: 'a' })) },
        { rows: [each(rules({ name: [required('Needed')] }))] },
      ),
    );
    vm.validation.touch();
    const [input, message, button] = [$('input'), $('p'), $('button')];
    ['', 'a'].forEach((text) => type(input, text));
    const work = workOf(() => ['ab', ''].forEach((text) => type(input, text)));
    expect([message.textContent, button.ariaDisabled]).toEqual(['Needed', 'true']);
    return work;
  });
  expect(many).toEqual(few);
  expect(many.searches).toBe(0);
});

it('filling a form measures only the control that has the focus', () => {
  const measure = vi.spyOn(Element.prototype, 'scrollTop', 'get');
  const { vm, $ } = view('<input data-bind="value: text">'.repeat(5), { text: 'a' });
  $('input').focus();
  act(() => (vm.text = 'b'));
  expect(measure).toHaveBeenCalledOnce();
});

describe('the picks that checkboxes share', () => {
  const boxes = '<input type="checkbox" value="a" data-bind="checked: tags">';

  it('stop following the model with the last box', () => {
    const { root, vm } = view(boxes, { tags: [] });
    expect(getObserverTree(vm, 'tags').observers).toHaveLength(1);
    unbind(root);
    expect(getObserverTree(vm, 'tags').observers).toBeUndefined();
  });

  it('do not keep a removed view whose list comes from a store', async () => {
    const store = observable({ tags: [] });
    class Filter {
      constructor() {
        makeViewModel(this);
      }
      get tags() {
        return store.tags;
      }
    }
    const open = () => {
      const [root, filter] = [markup(boxes), new Filter()];
      mount(root, filter);
      return [new WeakRef(root), new WeakRef(filter)];
    };
    const [removed, shown] = [open(), open()];
    removed[0].deref().remove();
    await collectGarbage();
    act(() => store.tags.push('a'));
    expect([...removed.map((it) => it.deref()), shown[0].deref().firstChild.checked]).toEqual([
      undefined,
      undefined,
      true,
    ]);
  });
});
