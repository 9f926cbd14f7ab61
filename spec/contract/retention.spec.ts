import { expect, it } from 'vitest';
import { collectGarbage } from 'weakbind/testing';
import { alive, describeRetention, subscribeAndDrop, where } from './retention.js';
import { ways } from './ways.js';

describeRetention(ways);

it('would notice a way that holds its owner', async () => {
  const source = new Set();
  const strong = { subscribe: (set, _, handler) => void set.add(handler), options: [] };
  const dropped = subscribeAndDrop(strong, source);
  await collectGarbage();
  expect(where(dropped, alive)).toEqual(['none']);
  expect(source.size).toBe(1);
});
