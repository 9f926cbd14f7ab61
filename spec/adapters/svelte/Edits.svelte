<script>
  import { converters } from 'weakbind/dom';
  import { command, field, observed } from 'weakbind/svelte';

  let { order, save } = $props();
  const lines = observed(() => order.lines);
  let sizes = $state(['small', 'large']);
  let more = $state(false);
  let tries = $state(0);
  export function set(next) {
    sizes = next.sizes ?? sizes;
    more = next.more ?? more;
    tries = next.tries ?? tries;
  }
</script>

<form {@attach command(save, { parameter: () => tries })}>
  <input {@attach field(lines.current[0], 'amount', { converter: converters.number })} />
  {#each sizes as size}
    <input type="radio" name="size" value={size} {@attach field(order, 'size')} />
  {/each}
  {#if more}<button>Save</button>{/if}
</form>
