import { configure } from 'mobx';
import { expect, it } from 'vitest';
import { act, fire, view } from '../view.js';

// In MobX 6 this makes lists that are no arrays. MobX 7 always uses proxies.
configure({ useProxies: 'never' });

it('checkboxes and a multiple select keep a list a list', () => {
  const { vm, $ } = view(
    `<input type="checkbox" value="a" data-bind="checked: tags">
     <select multiple data-bind="value: tags"><option>a</option><option>b</option></select>`,
    { tags: [] },
  );
  expect($('input').checked).toBe(false);
  $('input').click();
  $('select').options[1].selected = true;
  fire($('select'), 'change');
  expect(vm.tags.slice()).toEqual(['a', 'b']);
  act(() => vm.tags.shift());
  expect([$('input').checked, $('select').value]).toEqual([false, 'b']);
});
