import { batch, createSelector, createSignal, For } from 'solid-js';
import { createStore, produce } from 'solid-js/store';
import { render } from 'solid-js/web';
import { everyTenth, swapInPlace, swapped, without } from '../edits.js';

function toRow({ id, label: text }) {
  const [label, setLabel] = createSignal(text);
  return { id, label, setLabel };
}

export function tuned(table) {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal();
  render(() => {
    const isSelected = createSelector(selected);
    return (
      <tbody>
        <For each={rows()}>
          {(row) => (
            <tr class={isSelected(row) ? 'selected' : ''}>
              <td textContent={row.id} />
              <td>
                <a onClick={() => setSelected(row)} textContent={row.label()} />
              </td>
              <td>
                <button onClick={() => setRows(without(rows(), row))}>x</button>
              </td>
            </tr>
          )}
        </For>
      </tbody>
    );
  }, table);
  return {
    set: (data) => setRows(data.map(toRow)),
    append: (data) => setRows(rows().concat(data.map(toRow))),
    update: () => batch(() => everyTenth(rows(), (row) => row.setLabel(`${row.label()}!`))),
    swap: (a, b) => setRows(swapped(rows(), a, b)),
  };
}

export function everyday(table) {
  const [state, setState] = createStore({ rows: [], picked: '' });
  const edit = (change) => setState('rows', produce(change));
  render(
    () => (
      <>
        <caption>{state.picked}</caption>
        <tbody>
          <For each={state.rows}>
            {(row) => (
              <tr onClick={() => setState('picked', row.id)}>
                <td>{row.id}</td>
                <td>{row.label}</td>
              </tr>
            )}
          </For>
        </tbody>
      </>
    ),
    table,
  );
  return {
    set: (data) => setState('rows', data),
    append: (data) => edit((rows) => rows.push(...data)),
    update: () => edit((rows) => everyTenth(rows, (row) => (row.label += '!'))),
    swap: (a, b) => edit((rows) => swapInPlace(rows, a, b)),
    remove: (index) => edit((rows) => rows.splice(index, 1)),
  };
}
