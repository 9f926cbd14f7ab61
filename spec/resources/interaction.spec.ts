import { runInAction, when } from 'mobx';
import { describe, expect, it } from 'vitest';
import {
  AsyncCommand,
  makeViewModel,
  diagnostics,
  Interaction,
  release,
  ViewModel,
} from 'weakbind';
import { alive, dropped, expectRefusal, flush } from '../lifetime/fixtures.js';
import { observe } from './loads.js';

/** What a promise has given by the next task. */
const outcomeOf = (promise) => Promise.race([promise, flush().then(() => 'waiting')]);

it('opens with the question as it was given, and closes with the answer', async () => {
  const confirm = new Interaction({});
  const [question, before] = [{ text: 'Sure?' }, diagnostics().subscriptions];
  const { ask, answer } = confirm;
  const answered = ask(question);
  expect(confirm.isOpen).toBe(true);
  expect(confirm.question).toBe(question);
  answer(false);
  answer(true);
  confirm.isOpen = true;
  expect([await answered, confirm.isOpen, confirm.question]).toEqual([false, false, undefined]);
  expect(diagnostics().subscriptions).toBeLessThanOrEqual(before);
});

describe('gives undefined', () => {
  it.each([
    ['isOpen = false', ({ confirm }) => (confirm.isOpen = false)],
    ['its signal', ({ controller }) => controller.abort()],
    ['release', ({ owner }) => release(owner)],
  ])('at %s, and can ask again', async (_, dismiss) => {
    const [owner, controller] = [{}, new AbortController()];
    const confirm = new Interaction(owner);
    const answered = confirm.ask('Sure?', { signal: controller.signal });
    dismiss({ confirm, owner, controller });
    expect([confirm.isOpen, await answered]).toEqual([false, undefined]);
    expect(await outcomeOf(confirm.ask('Really?'))).toBe('waiting');
  });

  it('at a newer question, which stays open throughout and ignores the older signal', async () => {
    const [confirm, controller, seen] = [new Interaction({}), new AbortController(), new Set()];
    const older = confirm.ask('One?', { signal: controller.signal });
    observe(() => seen.add(confirm.isOpen));
    void confirm.ask('Two?');
    controller.abort();
    expect(await confirm.ask('Three?', { signal: controller.signal })).toBeUndefined();
    expect([await older, confirm.question, [...seen]]).toEqual([undefined, 'Two?', [true]]);
  });

  it('for a disposed view model', async () => {
    const owner = new ViewModel();
    const confirm = new Interaction(owner);
    owner.dispose();
    expect([await confirm.ask('Sure?'), confirm.isOpen]).toEqual([undefined, false]);
  });

  it('when its last observer has left, and then at once until one returns', async () => {
    const confirm = new Interaction({});
    const stops = [observe(() => confirm.isOpen), observe(() => confirm.question)];
    await flush();
    stops[1]();
    const answered = confirm.ask('Sure?');
    expect(await outcomeOf(answered)).toBe('waiting');
    stops[0]();
    expect(await outcomeOf(answered)).toBeUndefined();
    const refused = confirm.ask('Sure?');
    expect([confirm.isOpen, await refused]).toEqual([false, undefined]);
    observe(() => confirm.isOpen);
    expect(await outcomeOf(confirm.ask('Sure?'))).toBe('waiting');
  });

  it('when its last observer leaves in the turn in which it was asked', async () => {
    const confirm = new Interaction({});
    const stop = observe(() => confirm.isOpen);
    await flush();
    const answered = confirm.ask('Sure?');
    stop();
    expect(await outcomeOf(answered)).toBeUndefined();
  });
});

it('waits for a test that uses when, however late each question comes', async () => {
  const owner = makeViewModel({
    get isAsking() {
      return confirm.isOpen;
    },
  });
  const confirm = new Interaction(owner);
  const erase = new AsyncCommand(owner, async () => {
    const answers = [await confirm.ask('At once?')];
    await flush();
    answers.push(await confirm.ask('Later?'));
    await flush();
    return [...answers, await runInAction(() => confirm.ask('In an action?'))];
  });
  const outcome = erase.execute();
  for (const answer of [1, 2, 3]) {
    await when(() => (answer === 2 ? owner.isAsking : confirm.isOpen));
    const closed = when(() => !confirm.isOpen);
    await flush();
    confirm.answer(answer);
    await closed;
  }
  expect(await outcome).toEqual({ status: 'completed', value: [1, 2, 3] });
});

it('holds no owner, even through its signal, and a living one gets its answer', async () => {
  const controller = new AbortController();
  const create = () => {
    const owner = { answer: undefined };
    owner.confirm = new Interaction(owner);
    void owner.confirm.ask(owner, { signal: controller.signal }).then((it) => (owner.answer = it));
    return owner;
  };
  const control = create();
  expect(await alive(dropped(create), new WeakRef(control))).toEqual([false, true]);
  control.confirm.answer('yes');
  await flush();
  expect(control.answer).toBe('yes');
  controller.abort();
});

it('refuses a missing owner and a bad signal', () => {
  expectRefusal(() => new Interaction(), 'invalid-owner', 'owner');
  const signal = new AbortController();
  expectRefusal(() => new Interaction({}).ask('', { signal }), 'invalid-option', 'options.signal');
});
