import { configure, observable } from 'mobx';
import { expect, it } from 'vitest';
import { act, type, view } from './view.js';

// In MobX 6 this makes lists that are no arrays. MobX 7 always uses proxies.
configure({ useProxies: 'never' });

it('takes classes, keys and rows from observable lists', () => {
  const { vm, $ } = view(
    `<input data-bind="class: names; value: names[at]">
    <template data-bind="each: names"><p data-bind="text: $root.marks[$item]"></p></template>`,
    { names: ['a', 'b'], at: 0, marks: observable.map({ a: '1' }) },
  );
  expect([$('input').className, $('p').textContent]).toEqual(['a b', '1']);
  act(() => (vm.at = 1));
  expect($('input').value).toBe('b');
  type($('input'), 'c');
  expect($('input').className).toBe('a c');
});
