<script setup>
import { ref } from 'vue';
import { everyTenth, swapInPlace } from '../edits.js';

const rows = ref([]);
const picked = ref('');

defineExpose({
  edits: {
    set: (data) => (rows.value = data),
    append: (data) => rows.value.push(...data),
    update: () => everyTenth(rows.value, (row) => (row.label += '!')),
    swap: (a, b) => swapInPlace(rows.value, a, b),
    remove: (index) => rows.value.splice(index, 1),
  },
});
</script>

<template>
  <caption v-text="picked"></caption>
  <tbody>
    <tr v-for="row of rows" :key="row.id" @click="picked = row.id">
      <td>{{ row.id }}</td>
      <td>{{ row.label }}</td>
    </tr>
  </tbody>
</template>
