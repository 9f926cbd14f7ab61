<script setup>
import { shallowRef, triggerRef } from 'vue';
import { everyTenth, swapped, without } from '../edits.js';

const rows = shallowRef([]);
const selected = shallowRef();

defineExpose({
  edits: {
    set: (data) => (rows.value = data),
    append: (data) => (rows.value = rows.value.concat(data)),
    update() {
      everyTenth(rows.value, (row) => (row.label += '!'));
      triggerRef(rows);
    },
    swap: (a, b) => (rows.value = swapped(rows.value, a, b)),
  },
});
</script>

<template>
  <tbody>
    <tr v-for="row of rows" :key="row.id" :class="{ selected: row === selected }">
      <td>{{ row.id }}</td>
      <td>
        <a @click="selected = row">{{ row.label }}</a>
      </td>
      <td><button @click="rows = without(rows, row)">x</button></td>
    </tr>
  </tbody>
</template>
