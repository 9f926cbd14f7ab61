<script>
  import { command, field, observed, useViewModel } from 'weakbind/svelte';
  import { Editor } from './editor.js';

  const { leaks } = $props();
  const editor = useViewModel(() => new Editor(leaks));
  const title = observed(() => editor.title);
</script>

<form {@attach command(editor.save)}>
  <h1>{title.current}</h1>
  <input {@attach field(editor, 'name', { validation: editor.validation })} />
  <button onclick={() => editor.validation.touch()}>Save</button>
</form>
