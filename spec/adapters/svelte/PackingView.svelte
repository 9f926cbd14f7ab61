<script>
  import { untrack } from 'svelte';
  import { command, field, observed, useViewModel } from 'weakbind/svelte';

  let { create, options } = $props();
  const list = useViewModel(() => create(), untrack(() => options));
  const title = observed(() => list.title);
  const items = observed(() => list.items);
  const message = observed(() => list.validation.field('name').message);
  const progress = observed(() => list.save.progress?.fraction ?? 0);
</script>

<section>
  <h1>{title.current}</h1>
  <input {@attach field(list, 'name', { validation: list.validation })} />
  <output>{message.current}</output>
  <button {@attach command(list.save)}>Save</button>
  <button {@attach command(list.save.cancelCommand)}>Cancel</button>
  <progress value={progress.current}></progress>
  <ul>
    {#each items.current as item}
      <li>
        <span>{item}</span>
        <button {@attach command(list.remove, { parameter: () => item })}>Remove</button>
      </li>
    {/each}
  </ul>
</section>
