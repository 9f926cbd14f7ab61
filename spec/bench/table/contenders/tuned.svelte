<script module>
  class Row {
    constructor({ id, label }) {
      this.id = id;
      this.label = $state.raw(label);
    }
  }
</script>

<script>
  import { everyTenth, swapped, without } from '../edits.js';

  let rows = $state.raw([]);
  let selected = $state.raw();
  const toRows = (data) => data.map((item) => new Row(item));

  export const set = (data) => (rows = toRows(data));
  export const append = (data) => (rows = rows.concat(toRows(data)));
  export const update = () => everyTenth(rows, (row) => (row.label += '!'));
  export const swap = (a, b) => (rows = swapped(rows, a, b));
</script>

<tbody>
  {#each rows as row (row)}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions, a11y_missing_attribute -->
    <tr class={row === selected ? 'selected' : ''}><td>{row.id}</td><td><a onclick={() => (selected = row)}>{row.label}</a></td><td><button onclick={() => (rows = without(rows, row))}>x</button></td></tr>
  {/each}
</tbody>
