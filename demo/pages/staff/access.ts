import { observableRef } from 'mobx';
import * as v from 'valibot';
import { makeViewModel, RelayCommand, weakReaction } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { StoredList } from '../../shell/stored-list.js';
import policy from './policy.json?raw';

const manager = { name: 'Manager', principal: Principal.from({ role: 'manager' }) };
const clerk = { name: 'Clerk', principal: Principal.from({ role: 'clerk' }) };
const guest = { name: 'Guest', principal: Principal.anonymous };

/** Who is signed in, and the policy that says what they may do. */
export class Access {
  readonly authorizer = new Authorizer();
  readonly users = [manager, clerk, guest];
  user = manager;
  /** It holds one text: the policy that was applied last. */
  readonly store = new StoredList('weakbind-demo-policy', v.string(), [policy.trim()]);
  text = this.store.items[0] ?? policy.trim();
  applied = this.text;
  error: unknown = undefined;

  /** A policy with a mistake is refused whole, and the last good one stays. */
  readonly apply = new RelayCommand(
    this,
    () => {
      this.authorizer.load(this.text);
      if (this.isDirty) this.store.update(() => [this.text]);
      this.applied = this.text;
      this.error = undefined;
    },
    { onError: (error) => (this.error = error) },
  );

  constructor() {
    makeViewModel(this, { users: false, user: observableRef });
    weakReaction(
      this,
      () => this.user,
      ({ principal }) => (this.authorizer.principal = principal),
      { fireImmediately: true },
    );
    this.apply.execute();
  }

  get isDirty() {
    return this.text !== this.applied;
  }

  get operations() {
    return ['Add', 'Edit', 'Delete'].map((name) =>
      this.authorizer.can(name)
        ? { name, text: 'Allowed', tone: 'green' }
        : { name, text: 'Denied', tone: 'red' },
    );
  }
}
