<script setup>
import { useObserved, useViewModel, vCommand } from 'weakbind/vue';

const props = defineProps(['create', 'options']);
const mailbox = useViewModel(props.create, props.options);
const folder = useObserved(() => mailbox.folder);
const isLoading = useObserved(() => mailbox.mails.isLoading);
const mails = useObserved(() => mailbox.mails.value);
const question = useObserved(() => mailbox.confirm.question);
</script>

<template>
  <h1>{{ folder }}</h1>
  <output>{{ isLoading }}</output>
  <li v-for="mail in mails" :key="mail">
    <button v-command="[mailbox.remove, mail]">{{ mail }}</button>
  </li>
  <footer>
    <p>{{ question }}</p>
    <button @click="mailbox.confirm.answer(true)">Yes</button>
  </footer>
</template>
