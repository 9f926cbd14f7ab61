import { observableRef } from 'mobx';
import { makeViewModel, RelayCommand, weakReaction } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import policy from './policy.json?raw';

const manager = { name: 'Manager', principal: Principal.from({ role: 'manager' }) };
const clerk = { name: 'Clerk', principal: Principal.from({ role: 'clerk' }) };
const guest = { name: 'Guest', principal: Principal.anonymous };

/** Who is signed in, and the policy that says what they may do. */
export class Access {
  readonly authorizer = new Authorizer();
  readonly users = [manager, clerk, guest];
  user = manager;
  text = policy.trim();
  applied = '';
  problem = '';

  /** A policy with a mistake is refused whole, and the last good one stays. */
  readonly apply = new RelayCommand(
    this,
    () => {
      this.authorizer.load(this.text);
      this.applied = this.text;
      this.problem = '';
    },
    {
      canExecute: () => this.text !== this.applied || this.problem !== '',
      onError: (error) => (this.problem = error instanceof Error ? error.message : String(error)),
    },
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

  get operations() {
    return ['Add', 'Edit', 'Delete'].map((name) =>
      this.authorizer.can(name)
        ? { name, text: 'Allowed', tone: 'green' }
        : { name, text: 'Denied', tone: 'red' },
    );
  }
}
