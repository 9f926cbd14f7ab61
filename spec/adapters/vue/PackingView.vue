<script setup>
import { useCommand, useField, useObserved, useViewModel, vCommand } from 'weakbind/vue';

const props = defineProps(['create', 'options']);
const list = useViewModel(props.create, props.options);
const title = useObserved(() => list.title);
const items = useObserved(() => list.items);
const { value: name, message, touch } = useField(list, 'name', list.validation);
const { cancel, isRunning, progress } = useCommand(list.save);
</script>

<template>
  <section>
    <h1>{{ title }}</h1>
    <input v-model="name" :aria-invalid="!!message" @blur="touch" />
    <output>{{ message }}</output>
    <button v-command="list.save">Save</button>
    <button :disabled="!isRunning" @click="cancel">Cancel</button>
    <progress :value="progress?.fraction ?? 0" />
    <ul>
      <li v-for="item in items">
        <span>{{ item }}</span>
        <button v-command="[list.remove, item]">Remove</button>
      </li>
    </ul>
  </section>
</template>
