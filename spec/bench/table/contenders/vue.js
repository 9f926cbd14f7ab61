import { createApp, nextTick } from 'vue';
import Everyday from './everyday.vue';
import Tuned from './tuned.vue';

const starting = (component) => (table) => ({
  ...createApp(component).mount(table).edits,
  flush: nextTick,
});

export const tuned = starting(Tuned);
export const everyday = starting(Everyday);
