import { describe, expect, it } from 'vitest';
import { advance } from '../../../lib/dom/forms/edit.js';

const [ann, bob] = [
  { holder: {}, key: 'name' },
  { holder: {}, key: 'name' },
];
const refusal = { message: 'No' };

const events = {
  typed: { type: 'typed', target: ann },
  'typed for Bob': { type: 'typed', target: bob },
  compositionstart: { type: 'compositionstart', target: ann },
  compositionend: { type: 'compositionend' },
  written: { type: 'written' },
  unchanged: { type: 'unchanged' },
  refused: { type: 'refused', refusal },
  finished: { type: 'finished', target: ann },
  'finished at Bob': { type: 'finished', target: bob },
  'same value': { type: 'model', target: ann, isNew: false },
  'new value': { type: 'model', target: ann, isNew: true },
  'moved to Bob': { type: 'model', target: bob, isNew: false },
};

// A state is its phase, then `!` if it has a refusal, `~` while composing, and `B` if its target is Bob.
const table = `
                  clean      editing    editing!    refused!    written    editing~    refused!~   written~
typed             editing    editing    editing!    editing!    editing    editing~    editing!~   editing~
typed for Bob     editingB   editingB   editing!B   editing!B   editingB   editing~    editing!~   editing~
compositionstart  editing~   editing~   editing!~   editing!~   editing~   editing~    editing!~   editing~
compositionend    clean      editing    editing!    refused!    written    editing     refused!    written
written           written    written    written     written     written    written~    written~    written~
unchanged         clean      written    refused!    refused!    written    written~    refused!~   written~
refused           refused!   refused!   refused!    refused!    refused!   refused!~   refused!~   refused!~
finished          clean      editing    editing!    refused!    clean      editing~    refused!~   written~
finished at Bob   cleanB     cleanB     cleanB      cleanB      cleanB     editing~    refused!~   written~
same value        clean      editing    editing!    refused!    written    editing~    refused!~   written~
new value         clean      clean      clean       clean       clean      editing~    refused!~   written~
moved to Bob      cleanB     cleanB     cleanB      cleanB      cleanB     editing~    refused!~   written~`;

const stateOf = (name) => ({
  phase: /[a-z]+/.exec(name)[0],
  target: ann,
  refusal: name.includes('!') ? refusal : undefined,
  isComposing: name.includes('~'),
});
const nameOf = (edit) =>
  [edit.phase, edit.refusal && '!', edit.isComposing && '~', edit.target === bob && 'B']
    .filter(Boolean)
    .join('');

const [[, ...states], ...rows] = table
  .slice(1)
  .split('\n')
  .map((line) => line.split(/ {2,}/));

describe('an edit', () => {
  it('has a row for each event', () => {
    expect(rows.map(([event]) => event)).toEqual(Object.keys(events));
  });

  it.each(rows)('goes on from each state at: %s', (event, ...next) => {
    expect(
      states.map((state) => nameOf(advance(Object.freeze(stateOf(state)), events[event]))),
    ).toEqual(next);
  });
});
