import { release } from 'weakbind';
import { describeContract, type Framework } from '../contract/contract.js';
import { describeMailbox } from '../contract/mailbox-contract.js';
import { settle } from '../settle.js';
import { MailboxView } from './mailbox-view.js';
import { PackingView } from './packing-view.js';

const showing = (View): Framework<object> => ({
  settle,
  show(container, create, { onError, options }) {
    let element;
    try {
      element = container.appendChild(new View(create, options));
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

describeContract('Lit', showing(PackingView));
describeMailbox('Lit', showing(MailboxView));
