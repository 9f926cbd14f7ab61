<script>
  import { untrack } from 'svelte';
  import { command, observed, useViewModel } from 'weakbind/svelte';

  const { create, options } = $props();
  const mailbox = untrack(() => useViewModel(create, options));
  const folder = observed(() => mailbox.folder);
  const isLoading = observed(() => mailbox.mails.isLoading);
  const mails = observed(() => mailbox.mails.value ?? []);
  const question = observed(() => mailbox.confirm.question);
</script>

<h1>{folder.current}</h1>
<output>{isLoading.current}</output>
{#each mails.current as mail (mail)}
  <li><button {@attach command(mailbox.remove, { parameter: () => mail })}>{mail}</button></li>
{/each}
<footer>
  <p>{question.current}</p>
  <button onclick={() => mailbox.confirm.answer(true)}>Yes</button>
</footer>
