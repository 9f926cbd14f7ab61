import { flushSync, mount } from 'svelte';
import Everyday from './everyday.svelte';
import Tuned from './tuned.svelte';

const starting = (component) => (target) => ({ ...mount(component, { target }), flush: flushSync });

export const tuned = starting(Tuned);
export const everyday = starting(Everyday);
