import { mount } from 'weakbind/dom';
import { everydayModel, tunedModel } from './mobx-models.js';

export function tuned(table) {
  table.innerHTML = `<tbody><template data-bind="each: rows"><tr data-bind="class.selected: selected"><td data-bind="text: id"></td><td><a data-bind="text: label; on.click: $parent.select($item)"></a></td><td><button data-bind="on.click: $parent.remove($item)">x</button></td></tr></template></tbody>`;
  const model = tunedModel();
  mount(table, model);
  return model;
}

export function everyday(table) {
  table.innerHTML = `<caption data-bind="text: picked"></caption><tbody><template data-bind="each: rows"><tr data-bind="on.click: $parent.pick($item)"><td data-bind="text: id"></td><td data-bind="text: label"></td></tr></template></tbody>`;
  const model = everydayModel();
  mount(table, model);
  return model;
}
