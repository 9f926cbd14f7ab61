import ko from 'knockout';
import { everyTenth, swapped } from '../edits.js';

const editing = (rows, toRow) => ({
  set: (data) => rows(data.map(toRow)),
  append: (data) => rows.push(...data.map(toRow)),
  update: () => everyTenth(rows(), (row) => row.label(`${row.label()}!`)),
  swap: (a, b) => rows(swapped(rows(), a, b)),
  remove: (index) => rows.splice(index, 1),
});

export function tuned(table) {
  table.innerHTML = `<tbody data-bind="foreach: rows"><tr data-bind="css: { selected: selected }"><td data-bind="text: id"></td><td><a data-bind="text: label, click: $parent.select"></a></td><td><button data-bind="click: $parent.remove">x</button></td></tr></tbody>`;
  const rows = ko.observableArray();
  let selected;
  function select(row) {
    selected?.selected(false);
    selected = row;
    row.selected(true);
  }
  ko.applyBindings({ rows, select, remove: (row) => rows.remove(row) }, table);
  return editing(rows, ({ id, label }) => ({
    id,
    label: ko.observable(label),
    selected: ko.observable(false),
  }));
}

export function everyday(table) {
  table.innerHTML = `<caption data-bind="text: picked"></caption><tbody data-bind="foreach: rows"><tr data-bind="click: $parent.pick"><td data-bind="text: id"></td><td data-bind="text: label"></td></tr></tbody>`;
  const rows = ko.observableArray();
  const picked = ko.observable('');
  ko.applyBindings({ rows, picked, pick: (row) => picked(row.id) }, table);
  return editing(rows, ({ id, label }) => ({ id, label: ko.observable(label) }));
}
