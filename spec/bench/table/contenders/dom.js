import { everyTenth } from '../edits.js';
import { domRows, everydayMarkup, tunedMarkup } from './dom-rows.js';

const withUpdate = (view) => ({
  ...view,
  update: () => everyTenth(view.rows, (row) => (row.text.data = row.item.label += '!')),
});

export function tuned(table) {
  let selected;
  const view = domRows(table, tunedMarkup, (row) => {
    const { element, item } = row;
    const link = element.firstChild.nextSibling.firstChild;
    element.firstChild.firstChild.data = item.id;
    row.text = link.firstChild;
    row.text.data = item.label;
    link.addEventListener('click', () => {
      selected?.classList.remove('selected');
      selected = element;
      element.classList.add('selected');
    });
    element.lastChild.firstChild.addEventListener('click', () =>
      view.remove(view.rows.indexOf(row)),
    );
  });
  return withUpdate(view);
}

export function everyday(table) {
  const caption = table.createCaption();
  const view = domRows(table, everydayMarkup, (row) => {
    const { element, item } = row;
    element.firstChild.firstChild.data = item.id;
    row.text = element.lastChild.firstChild;
    row.text.data = item.label;
    element.addEventListener('click', () => (caption.textContent = item.id));
  });
  return withUpdate(view);
}
