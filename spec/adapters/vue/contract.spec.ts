import { createApp } from 'vue';
import { describeContract } from '../contract/contract.js';
import { settle } from '../settle.js';
import PackingView from './PackingView.vue';

describeContract('Vue', {
  settle,
  show(container, create, { onError, options }) {
    const app = createApp(PackingView, { create, options });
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
