import { mount, unmount } from 'svelte';
import { describeContract, type Framework } from '../contract/contract.js';
import { describeMailbox } from '../contract/mailbox-contract.js';
import { settle } from '../settle.js';
import Boundary from './Boundary.svelte';
import MailboxView from './MailboxView.svelte';
import PackingView from './PackingView.svelte';

const showing = (View): Framework<object> => ({
  settle,
  show(target, create, { onError: onerror, options }) {
    const app = mount(Boundary, { target, props: { View, create, options, onerror } });
    return { unmount: () => void unmount(app) };
  },
});

describeContract('Svelte', showing(PackingView));
describeMailbox('Svelte', showing(MailboxView));
