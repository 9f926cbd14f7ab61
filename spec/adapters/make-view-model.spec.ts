import { isAction, isComputedProp, isObservableProp } from 'mobx';
import { observer } from 'mobx-react-lite';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, ViewModel } from 'weakbind';
import { bind } from 'weakbind/dom';
import { errors, markup } from '../dom/view.js';
import { basketFor } from '../view-model/basket.js';

describe('makeViewModel in a page', () => {
  it('works with observer', () => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    const basket = basketFor(makeViewModel);
    const element = document.createElement('p');
    const root = createRoot(element);
    act(() => root.render(createElement(observer(() => basket.total))));
    act(() => basket.add(1));
    expect(element.textContent).toBe('22');
    act(() => root.unmount());
  });

  it('works with bindings that write, and with focus on a getter', () => {
    const basket = basketFor(makeViewModel);
    const root = markup('<input type="number" data-bind="value: total; focus: quantities">');
    bind(root, basket);
    const input = root.firstChild;
    input.focus();
    input.value = '8';
    input.dispatchEvent(new Event('input'));
    input.blur();
    expect([basket.net, errors()]).toEqual([4, []]);
  });

  it("leaves ViewModel's members, and the platform's, as they are", () => {
    class Target extends EventTarget {
      count = 0;
      constructor() {
        super();
        makeViewModel(this);
      }
    }
    const [target, viewModel] = [new Target(), makeViewModel(new (class extends ViewModel {})())];
    expect([isAction(target.addEventListener), isAction(viewModel.dispose)]).toEqual([
      false,
      false,
    ]);
    expect([isObservableProp(target, 'count'), isComputedProp(viewModel, 'signal')]).toEqual([
      true,
      false,
    ]);
  });
});
