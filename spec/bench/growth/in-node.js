// Work that needs no page. Each is set up at a size, and gives the function that is timed.
import assert from 'node:assert/strict';
import { setErrorHandler, WeakEvent } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';
import { converters } from 'weakbind/dom';
import { maxLength, rules } from 'weakbind/validation';

const range = (count) => Array.from({ length: count }, (_, at) => at);
const element = { localName: 'input', getAttribute: () => null };

const policy = (nameOf) => ({
  size: 500,
  unit: 'operations',
  setUp(size) {
    setErrorHandler(() => {});
    const policies = Object.fromEntries(
      range(size).map((at) => [`Do${at}`, { not: { role: nameOf(at) } }]),
    );
    const text = JSON.stringify({ policies }, null, 2);
    return () => new Authorizer().load(text);
  },
});

/** Runs of each sign that the converters' patterns repeat, between digits. */
const refusals = (name, argument) => ({
  size: 2000,
  unit: 'characters',
  setUp(size) {
    const texts = [...'-= .,1a€'].map((sign) => `1,${sign.repeat(size)}1.1,1`);
    return () => {
      for (const text of texts)
        assert.throws(() => converters[name].parse(text, { locale: 'en', argument, element }));
    };
  },
});

export const works = {
  '`maxLength(100)`': {
    size: 10_000,
    unit: 'characters',
    setUp(size) {
      const noteRules = rules({ text: [maxLength(100)] });
      const note = { text: 'some text\n'.repeat(size / 10) };
      return async () => assert.equal((await noteRules.check(note)).length, 1);
    },
  },
  '`can()`, with as many values in `in` as in the claim': {
    size: 100,
    unit: 'values',
    setUp(size) {
      const authorizer = new Authorizer({
        Enter: { not: { claim: 'groups', in: range(size).map((at) => `a${at}`) } },
      });
      authorizer.principal = Principal.from({ groups: range(size).map((at) => `b${at}`) });
      return () => assert(authorizer.can('Enter'));
    },
  },
  'Loading a policy': policy((at) => `role${at}`),
  'Loading a policy whose names are all suspect': policy((at) => `role${at} `),
  '`number` refuses a text': refusals('number'),
  '`currency` refuses a text': refusals('currency', 'EUR'),
  '`percent` refuses a text': refusals('percent'),
  '`date` refuses a text': refusals('date'),
  "`on`, and then `off` for each of an owner's handlers": {
    size: 2000,
    unit: 'handlers',
    setUp(size) {
      const [event, owner, handlers] = [new WeakEvent(), {}, range(size).map(() => () => {})];
      return () => {
        for (const handler of handlers) event.on(owner, handler);
        for (const handler of handlers) event.off(owner, handler);
        assert.equal(event.size, 0);
      };
    },
  },
};
