// What both hand-written contenders share. They are told of each edit, and so compare no lists.
import { swapInPlace } from '../edits.js';

/** `start` fills a row from its item, and `end` undoes that. */
export function domRows(table, markup, start, end) {
  const body = table.createTBody();
  const model = document.createElement('tr');
  model.innerHTML = markup;
  const rows = [];
  function append(items) {
    for (const item of items) {
      const row = { item, element: model.cloneNode(true) };
      start(row);
      body.appendChild(row.element);
      rows.push(row);
    }
  }
  return {
    rows,
    append,
    set(items) {
      if (end) rows.forEach(end);
      rows.length = 0;
      body.textContent = '';
      append(items);
    },
    remove(index) {
      const [row] = rows.splice(index, 1);
      end?.(row);
      row.element.remove();
    },
    swap(a, b) {
      const after = rows[b].element.nextSibling;
      body.insertBefore(rows[b].element, rows[a].element);
      body.insertBefore(rows[a].element, after);
      swapInPlace(rows, a, b);
    },
  };
}

export const tunedMarkup = '<td> </td><td><a> </a></td><td><button>x</button></td>';
export const everydayMarkup = '<td> </td><td> </td>';
