import { computed, makeObservable, observable, runInAction } from 'mobx';
import { AsyncCommand, defineTopic, Messenger, RelayCommand, ViewModel } from 'weakbind';
import { required, rules, Validation } from 'weakbind/validation';
import { forEachSpec } from '../../support/clean-ups.js';

// These two outlive every view, as an app's own would.
export let messenger: Messenger;
export let session: { user: string };
forEachSpec(() => {
  messenger = new Messenger();
  session = observable({ user: 'Ann' });
});

export const itemAdded = defineTopic<string>('itemAdded');

const listRules = rules<{ name: string }>({ name: [required('Give it a name')] });

/** The view model that every framework shows. It knows nothing of any. */
export class PackingList extends ViewModel {
  name = '';
  items = ['Tent'];
  /** Ends the run under way. */
  finish = () => {};

  readonly validation = new Validation(this, listRules);
  readonly remove = new RelayCommand(
    this,
    (item: string) => this.items.splice(this.items.indexOf(item), 1),
    { canExecute: (item) => item !== 'Tent' },
  );
  readonly save = new AsyncCommand(
    this,
    async (_, { signal, report }) => {
      report({ done: 1, total: 4, message: 'Saving' });
      await new Promise((resolve) => {
        this.finish = () => resolve(undefined);
        signal.addEventListener('abort', resolve);
      });
      return this.name;
    },
    { canExecute: () => this.validation.isValid },
  );

  constructor() {
    super();
    makeObservable(this, { name: observable, items: observable, title: computed });
    messenger.on(this, itemAdded, (item) => runInAction(() => this.items.push(item)));
  }

  /** While this is observed, `session` holds the view model. */
  get title() {
    return `${session.user}'s list`;
  }
}
