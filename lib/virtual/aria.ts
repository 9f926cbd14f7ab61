import type { ItemRow } from './item-row.js';

// Assistive technology counts the rows in the page, unless it is told of those that are not there.

const grids = 'table, [role="table"], [role="grid"], [role="treegrid"]';
const gridRows = 'tr:not([aria-hidden]), [role="row"]';
const setMembers =
  'li:not([role]), article, [role="listitem"], [role="option"], [role="article"], [role="treeitem"], [role^="menuitem"], [role="radio"]';

/** Says where each rendered row stands among `count` items. `anchor` is the list's `<template>`. */
export function describeRows(anchor: Element, rows: readonly ItemRow[], count: number): void {
  for (const row of rows) {
    for (const element of row.elements.filter((it) => it.matches(setMembers))) {
      setNumber(element, 'aria-posinset', row.shown.index + 1);
      setNumber(element, 'aria-setsize', count);
    }
  }
  const grid = anchor.closest(grids);
  if (grid) describeGrid(grid, anchor, rows, count);
}

function describeGrid(
  grid: Element,
  anchor: Element,
  rows: readonly ItemRow[],
  count: number,
): void {
  const own = rows.map((row) => row.elements.filter((it) => it.matches(gridRows)));
  // A list in one of the grid's cells is no part of its rows.
  if (anchor.closest(`${grids}, ${gridRows}`) !== grid) return;
  const perItem = Math.max(1, ...own.map(({ length }) => length));
  const ownRows = new Set(own.flat());
  const others = [...grid.querySelectorAll(gridRows)].filter(
    (it) => !ownRows.has(it) && it.closest(grids) === grid,
  );
  const isHeader = (row: Element): boolean =>
    !!(row.compareDocumentPosition(anchor) & row.DOCUMENT_POSITION_FOLLOWING);
  const headers = others.filter(isHeader).length;

  setNumber(grid, 'aria-rowcount', others.length + count * perItem);
  others.forEach((row, at) =>
    setNumber(row, 'aria-rowindex', at + 1 + (at < headers ? 0 : count * perItem)),
  );
  own.forEach((elements, at) => {
    const before = headers + rows[at]!.shown.index * perItem;
    elements.forEach((row, part) => setNumber(row, 'aria-rowindex', before + part + 1));
  });
}

function setNumber(element: Element, name: string, value: number): void {
  if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
}
