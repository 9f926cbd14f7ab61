import { observable } from 'mobx';
import { AsyncCommand, listen, makeViewModel, ViewModel } from 'weakbind';
import { required, rules, Validation } from 'weakbind/validation';

export const session = observable({ user: 'Ann' });
/** What a leaky editor adds itself to. */
export const openEditors = new Set();

export class Editor extends ViewModel {
  name = '';
  status = '';
  readonly validation = new Validation(this, rules({ name: [required()] }));
  readonly save = new AsyncCommand(this, async (_, { update }) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    update(() => (this.status = `Saved ${this.name}`));
  });

  constructor(leaks = false) {
    super();
    makeViewModel(this);
    listen(this, window, 'offline', () => this.save.cancel());
    if (leaks) openEditors.add(this);
  }

  get title() {
    return `${session.user}: ${this.status}`;
  }
}
