import { Fragment, StrictMode, version } from 'react';
import { createRoot } from 'react-dom/client';
import { describeContract } from '../contract/contract.js';
import { PackingView } from './packing-view.js';
import { allowCaughtErrors, Boundary, settle } from './render.js';

for (const Mode of [Fragment, StrictMode]) {
  describeContract(`React ${version}${Mode === StrictMode ? ' in StrictMode' : ''}`, {
    settle,
    show(container, create, { onError, options }) {
      if (onError) allowCaughtErrors();
      const root = createRoot(container);
      root.render(
        <Mode>
          <Boundary onError={onError}>
            <PackingView create={create} options={options} />
          </Boundary>
        </Mode>,
      );
      return { unmount: () => root.unmount() };
    },
  });
}
