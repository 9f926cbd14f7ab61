import { mount, unmount } from 'svelte';
import { describeContract } from '../contract/contract.js';
import { settle } from '../settle.js';
import Boundary from './Boundary.svelte';
import PackingView from './PackingView.svelte';

describeContract('Svelte', {
  settle,
  show(target, create, { onError: onerror, options }) {
    const app = mount(Boundary, { target, props: { View: PackingView, create, options, onerror } });
    return { unmount: () => void unmount(app) };
  },
});
