// The view models that weakbind and the hand-written MobX contender share.
import { action, observable } from 'mobx';
import { everyTenth, swapInPlace, swapped, without } from '../edits.js';

class Row {
  #label;
  #selected = observable.box(false);
  constructor({ id, label }) {
    this.id = id;
    this.#label = observable.box(label);
  }
  get label() {
    return this.#label.get();
  }
  set label(label) {
    this.#label.set(label);
  }
  get selected() {
    return this.#selected.get();
  }
  set selected(selected) {
    this.#selected.set(selected);
  }
}

export function tunedModel() {
  const rows = observable.box([], { deep: false });
  const toRows = (data) => data.map((item) => new Row(item));
  let selected;
  return {
    get rows() {
      return rows.get();
    },
    select: action((row) => {
      if (selected) selected.selected = false;
      selected = row;
      row.selected = true;
    }),
    remove: action((row) => rows.set(without(rows.get(), row))),
    set: action((data) => rows.set(toRows(data))),
    append: action((data) => rows.set(rows.get().concat(toRows(data)))),
    update: action(() => everyTenth(rows.get(), (row) => (row.label += '!'))),
    swap: action((a, b) => rows.set(swapped(rows.get(), a, b))),
  };
}

export function everydayModel() {
  const state = observable({ rows: [], picked: '' });
  return {
    get rows() {
      return state.rows;
    },
    get picked() {
      return state.picked;
    },
    pick: action((row) => (state.picked = row.id)),
    remove: action((index) => state.rows.splice(index, 1)),
    set: action((data) => (state.rows = data)),
    append: action((data) => state.rows.push(...data)),
    update: action(() => everyTenth(state.rows, (row) => (row.label += '!'))),
    swap: action((a, b) => swapInPlace(state.rows, a, b)),
  };
}
