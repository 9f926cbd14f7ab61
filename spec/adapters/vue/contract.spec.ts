import { createApp } from 'vue';
import { describeContract, type Framework } from '../contract/contract.js';
import { describeMailbox } from '../contract/mailbox-contract.js';
import { settle } from '../settle.js';
import MailboxView from './MailboxView.vue';
import PackingView from './PackingView.vue';

const showing = (View): Framework<object> => ({
  settle,
  show(container, create, { onError, options }) {
    const app = createApp(View, { create, options });
    if (onError) {
      // Vue goes on to render a component whose setup has failed, and warns of all that it lacks.
      let failed = false;
      app.config.errorHandler = (error) => {
        if (!failed) onError(error);
        failed = true;
      };
      app.config.warnHandler = () => {};
    }
    app.mount(container);
    return { unmount: () => app.unmount() };
  },
});

describeContract('Vue', showing(PackingView));
describeMailbox('Vue', showing(MailboxView));
