import { release } from 'weakbind';
import { describeContract } from '../contract/contract.js';
import { settle } from '../settle.js';
import { PackingView } from './packing-view.js';

describeContract('Lit', {
  settle,
  show(container, create, { onError, options }) {
    let element: PackingView;
    try {
      element = container.appendChild(new PackingView(create, options));
    } catch (error) {
      onError(error);
      return { unmount() {} };
    }
    if (onError) element.updateComplete.catch(onError);
    return {
      root: () => element.shadowRoot,
      unmount: () => element.remove(),
      end: () => release(element),
    };
  },
});
