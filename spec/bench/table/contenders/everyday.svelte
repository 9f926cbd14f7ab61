<script>
  import { everyTenth, swapInPlace } from '../edits.js';

  let rows = $state([]);
  let picked = $state('');

  export const set = (data) => (rows = data);
  export const append = (data) => rows.push(...data);
  export const update = () => everyTenth(rows, (row) => (row.label += '!'));
  export const swap = (a, b) => swapInPlace(rows, a, b);
  export const remove = (index) => rows.splice(index, 1);
</script>

<caption>{picked}</caption><tbody>
  {#each rows as row (row)}
    <tr onclick={() => (picked = row.id)}><td>{row.id}</td><td>{row.label}</td></tr>
  {/each}
</tbody>
