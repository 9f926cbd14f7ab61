import { describe, expect, test } from 'vitest';
import { allows, authorizerFor } from './samples.js';

const banned = { role: 'banned' };
const anonymous = { claim: 'amr', in: ['anonymous'] };
const method = { claim: { path: ['amr', 'method'] }, in: ['anonymous'] };
const named = { roleClaims: ['roles'] };

describe('not', () => {
  test.each([
    ['a list of objects', anonymous, { amr: [{ method: 'anonymous' }] }],
    ['an object among values', anonymous, { amr: ['pwd', { method: 'anonymous' }] }],
    ['an object', anonymous, { amr: { anonymous: true } }],
    ['a list in a list', anonymous, { amr: [['anonymous']] }],
    ['a set', anonymous, { amr: new Set(['anonymous']) }],
    ['a list written as text', anonymous, { amr: '[pwd, anonymous]' }],
    ['text where a path needs an object', method, { amr: ['anonymous'] }],
    ['JSON text in a path', { claim: method.claim }, { amr: '[{"method":"anonymous"}]' }],
    ['roles that are objects', banned, { roles: [{ name: 'banned' }] }],
    ['named roles that are objects', banned, { roles: [{ name: 'banned' }] }, named],
    ['roles by tenant', banned, { roles: { shop: ['banned'] } }, named],
    ['keys of a claim that was not named', banned, { roles: { banned: {} } }],
    ['roles as JSON text', banned, { roles: '["banned"]' }],
    ['a role that is a number', { role: '7' }, { roles: [7] }],
    ['a scope that is an object', { scope: 'trial' }, { scope: { trial: true } }],
  ])('does not pass on %s', (_, requirement, payload, options = undefined) => {
    expect(allows(requirement, payload, options)).toBe(false);
    expect(authorizerFor({ not: requirement }, payload, options).explain('Act')).toEqual({
      allowed: false,
      reasons: [expect.stringContaining('is unknown')],
    });
  });

  test.each([
    ['no claim', anonymous, {}],
    ['null', anonymous, { amr: null }],
    ['an empty list', anonymous, { amr: [] }],
    ['other values', anonymous, { amr: ['pwd', null, 2] }],
    ['text in brackets that says something else', anonymous, { amr: '[pwd]' }],
    ['objects with other values', method, { amr: [{ method: 'otp' }, {}] }],
    ['an object in another claim', banned, { roles: ['staff'], address: { country: 'UK' } }],
    ['a key that is false', banned, { roles: { staff: true, banned: false } }, named],
  ])('passes on %s', (_, requirement, payload, options = undefined) => {
    expect(allows({ not: requirement }, payload, options)).toBe(true);
  });
});

test('a value that can be read counts, whatever stands beside it', () => {
  expect(allows(anonymous, { amr: [{ method: 'otp' }, 'anonymous'] })).toBe(true);
  expect(allows({ role: 'staff' }, { roles: ['staff', { name: 'x' }] })).toBe(true);
});

test('a denial names the claim that could not be read', () => {
  expect(authorizerFor({ not: banned }, { realm_access: 'x' }).explain('Act').reasons).toEqual([
    'The claim "realm_access.roles" has a shape that cannot be read, so whether the user has the role "banned" is unknown.',
  ]);
});
