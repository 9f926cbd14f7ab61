// The least that any binding library on MobX could do: one reaction for each value that can change.
import { autorun } from 'mobx';
import { domRows, everydayMarkup, tunedMarkup } from './dom-rows.js';
import { everydayModel, tunedModel } from './mobx-models.js';

const stop = (row) => row.reactions.forEach((dispose) => dispose());

const joined = (model, view) => ({
  update: model.update,
  set(data) {
    model.set(data);
    view.set(model.rows.slice());
  },
  append(data) {
    model.append(data);
    view.append(model.rows.slice(-data.length));
  },
  swap(a, b) {
    model.swap(a, b);
    view.swap(a, b);
  },
  remove(index) {
    model.remove(index);
    view.remove(index);
  },
});

export function tuned(table) {
  const model = tunedModel();
  const view = domRows(table, tunedMarkup, start, stop);
  function start(row) {
    const { element, item } = row;
    const link = element.firstChild.nextSibling.firstChild;
    const text = link.firstChild;
    element.firstChild.firstChild.data = item.id;
    link.addEventListener('click', () => model.select(item));
    element.lastChild.firstChild.addEventListener('click', () => {
      model.remove(item);
      view.remove(view.rows.indexOf(row));
    });
    row.reactions = [
      autorun(() => (text.data = item.label)),
      autorun(() => element.classList.toggle('selected', item.selected)),
    ];
  }
  return joined(model, view);
}

export function everyday(table) {
  const model = everydayModel();
  const caption = table.createCaption();
  autorun(() => (caption.textContent = model.picked));
  function start(row) {
    const { element, item } = row;
    const id = element.firstChild.firstChild;
    const label = element.lastChild.firstChild;
    element.addEventListener('click', () => model.pick(item));
    row.reactions = [autorun(() => (id.data = item.id)), autorun(() => (label.data = item.label))];
  }
  return joined(model, domRows(table, everydayMarkup, start, stop));
}
