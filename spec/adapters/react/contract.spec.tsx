import { Fragment, StrictMode, version } from 'react';
import { createRoot } from 'react-dom/client';
import { describeContract, type Framework } from '../contract/contract.js';
import { describeMailbox } from '../contract/mailbox-contract.js';
import { MailboxView } from './mailbox-view.js';
import { PackingView } from './packing-view.js';
import { allowCaughtErrors, Boundary, settle } from './render.js';

const showing = (Mode, View): Framework<object> => ({
  settle,
  show(container, create, { onError, options }) {
    if (onError) allowCaughtErrors();
    const root = createRoot(container);
    root.render(
      <Mode>
        <Boundary onError={onError}>
          <View create={create} options={options} />
        </Boundary>
      </Mode>,
    );
    return { unmount: () => root.unmount() };
  },
});

for (const Mode of [Fragment, StrictMode]) {
  const name = `React ${version}${Mode === StrictMode ? ' in StrictMode' : ''}`;
  describeContract(name, showing(Mode, PackingView));
  describeMailbox(name, showing(Mode, MailboxView), { dropsRenders: Mode === StrictMode });
}
