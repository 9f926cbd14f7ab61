<script>
  import { untrack } from 'svelte';
  import { command, field, observed } from 'weakbind/svelte';

  let { counters, list } = $props();
  let index = $state(0);
  let step = $state(0);
  let shown = $state(true);
  export function set(next) {
    index = next.index ?? index;
    step = next.step ?? step;
    shown = next.shown ?? shown;
  }

  // A class instance is not proxied, so its private fields work.
  const held = $state({ counters: untrack(() => [...counters]) });
  const counter = $derived(held.counters[index]);
  const count = observed(() => counter.total && counter.count);
  const doubled = $derived(count.current * 2);
  const items = observed(() => list);
  export const peek = () => [count.current, doubled];
</script>

{#if shown}
  <p>{count.current} {doubled} {items.current.join('')}</p>
  <input type="number" {@attach field(counter, 'count')} />
  <button {@attach command(counter.add, { parameter: () => step })}>Add</button>
{/if}
