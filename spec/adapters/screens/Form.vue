<script setup>
import { useField, useObserved, useViewModel, vCommand } from 'weakbind/vue';
import { Editor } from './editor.js';

const props = defineProps(['leaks']);
const editor = useViewModel(() => new Editor(props.leaks));
const title = useObserved(() => editor.title);
const { value: name, touch } = useField(editor, 'name', editor.validation);
</script>

<template>
  <form v-command="editor.save">
    <h1>{{ title }}</h1>
    <input v-model="name" @blur="touch" />
    <button>Save</button>
  </form>
</template>
