import { observable } from 'mobx';
import { expect, it } from 'vitest';
import { bind, defineView, html } from 'weakbind/dom';
import { act, errors, markup, view } from './view.js';

let drawn = 0;

class Person {
  readonly friends = observable.array([], { deep: false });
  constructor(readonly id) {}
  get name() {
    // An exception here would only be reported, so the names stop instead.
    if (++drawn > 2000) this.friends.clear();
    return this.id;
  }
}
const friends =
  '<template data-bind="each: friends"><template data-bind="view: $item"></template></template>';
defineView(
  Person,
  html`<p>
    <b data-bind="text: name"></b>
    <template data-bind="each: friends"><template data-bind="view: $item"></template></template>
  </p>`,
);

function people(count, friendsOf) {
  drawn = 0;
  const all = Array.from({ length: count }, (_, id) => new Person(id));
  act(() => all.forEach((person, id) => person.friends.replace(friendsOf(all, id))));
  return all;
}

const allOthers = (all, id) => all.toSpliced(id, 1);
const nextTwo = (all, id) => [1, 2].map((step) => all[(id + step) % all.length]);
const slot = '<template data-bind="view: child"></template>';
const refusal = expect.stringMatching(/^nesting-too-deep.*Person is/);

it.each([
  [7, allOthers],
  [30, allOthers],
  [100, nextTwo],
])('refuses a ring of %i with one error, and draws little', (count, friendsOf) => {
  view(slot, { child: people(count, friendsOf)[0] });
  expect(errors()).toEqual([refusal]);
  expect(drawn).toBeLessThanOrEqual(count * 2);
});

it('gives one error where a list enters the ring at each member, and shows each', () => {
  const root = markup(friends);
  bind(root, { friends: people(7, allOthers) });
  expect([errors(), root.querySelectorAll(':scope > p').length]).toEqual([[refusal], 7]);
});

it('shows what is beside a ring, and tells of another ring, and of the same one later', () => {
  const [first, second] = [people(3, allOthers), people(2, allOthers)];
  const [host, guest] = [new Person('host'), new Person('guest')];
  act(() => host.friends.push(first[0], guest, second[0], guest));
  expect(
    view(slot, { child: host })
      .texts('b')
      .filter((it) => it === 'guest'),
  ).toHaveLength(2);
  expect(errors()).toEqual([refusal, refusal]);
  view(slot, { child: first[0] });
  expect(errors()).toEqual([refusal]);
});
