import { autorun, observable, runInAction } from 'mobx';
import { describe, expect, test } from 'vitest';
import { Authorizer, Principal } from 'weakbind/claims';
import { takeReported } from '../support/reported.js';
import { allows, authorizerFor, errorOf, jwt } from './samples.js';

const editor = { role: 'editor', country: 'UK' };
const fails = () => {
  throw new Error('broken');
};

describe('requirements', () => {
  test.each([
    [true, true, true],
    [{ authenticated: true }, true, false],
    [{ authenticated: false }, false, true],
    [{ role: 'editor' }, true, false],
    [{ role: 'Editor' }, false, false],
    [{ claim: 'country' }, true, false],
    [{ claim: 'country', in: ['US', 'UK'] }, true, false],
    [{ claim: 'country', in: ['US'] }, false, false],
    [{ allOf: [{ role: 'editor' }, { claim: 'country' }] }, true, false],
    [{ allOf: [{ role: 'editor' }, { role: 'admin' }] }, false, false],
    [{ anyOf: [{ role: 'admin' }, { role: 'editor' }] }, true, false],
    [{ anyOf: [{ role: 'admin' }, { authenticated: false }] }, false, true],
    [{ not: { role: 'admin' } }, true, false],
    [{ not: { role: 'editor' } }, false, false],
    [{ not: { not: { role: 'editor' } } }, true, false],
    [{ not: { authenticated: true } }, false, false],
    [{ not: true }, false, false],
  ])('%j gives %s for an editor and %s for nobody', (requirement, forEditor, forNobody) => {
    expect([allows(requirement, editor), allows(requirement)]).toEqual([forEditor, forNobody]);
  });

  test('an operation that no policy names is denied', () => {
    const authorizer = new Authorizer({ Act: true });
    for (const name of ['act', 'constructor', '__proto__', '', undefined]) {
      expect(authorizer.can(name)).toBe(false);
    }
    expect(authorizer.explain('act').reasons).toEqual(['No policy names the operation "act".']);
  });

  test('a function gets the principal and the resource, and what it reads is tracked', () => {
    const order = observable({ owner: 'ann' });
    const authorizer = authorizerFor((user, order) => user.has('sub', order.owner), { sub: 'ann' });
    const seen = [];
    const stop = autorun(() => seen.push(authorizer.can('Act', order)));
    runInAction(() => (order.owner = undefined));
    stop();
    expect(seen).toEqual([true, false]);
  });

  test.each([1, 'true', {}, undefined, Promise.resolve(true)])(
    'a function that returns %o neither passes nor lets not pass',
    (answer) => {
      expect(allows(() => answer, editor)).toBe(false);
      expect(allows({ not: () => answer }, editor)).toBe(false);
    },
  );

  test('a function that throws is reported, and grants nothing however it is wrapped', () => {
    expect(allows(fails, editor)).toBe(false);
    expect(allows({ not: fails }, editor)).toBe(false);
    expect(allows({ not: { anyOf: [fails, { role: 'admin' }] } }, editor)).toBe(false);
    expect(allows({ not: { allOf: [fails, { role: 'editor' }] } }, editor)).toBe(false);
    expect(takeReported()).toHaveLength(4);
  });

  test('a part that is unknown does not spoil a whole that is certain without it', () => {
    expect(allows({ anyOf: [() => undefined, { role: 'editor' }] }, editor)).toBe(true);
    expect(allows({ not: { allOf: [() => undefined, { role: 'admin' }] } }, editor)).toBe(true);
  });

  test.each([
    {
      _claim_names: { groups: 'src1' },
      _claim_sources: { src1: { endpoint: 'https://example.com' } },
    },
    { hasgroups: true },
  ])('groups that a token left out fail a requirement and its negation: %j', (payload) => {
    const inGroup = { claim: 'groups', in: ['contractors'] };
    for (const requirement of [inGroup, { not: inGroup }]) {
      expect(authorizerFor(requirement, payload).explain('Act')).toEqual({
        allowed: false,
        reasons: [expect.stringContaining('"groups" was left out')],
      });
    }
    expect(allows({ not: { role: 'contractors' } }, payload, { roleClaims: ['groups'] })).toBe(
      false,
    );
    expect(allows({ not: { role: 'contractors' } }, payload)).toBe(true);
  });

  test('a requirement cannot be changed after it was accepted', () => {
    const requirement = { claim: 'country', in: ['US'] };
    const authorizer = authorizerFor(requirement, editor);
    requirement.in.push('UK');
    expect(authorizer.can('Act')).toBe(false);
  });

  test('the constructor refuses a wrong requirement by its path', () => {
    expect(() => new Authorizer({ Act: { anyOf: [true, { allOf: [] }] } })).toThrow(
      'policies.Act.anyOf[1].allOf is an empty list',
    );
    expect(() => new Authorizer({ Act: { claim: 'country', in: undefined } })).toThrow(
      'must be a list',
    );
    expect(() => new Authorizer({ Act: undefined })).toThrow('policies.Act must be');
    expect(() => new Authorizer(new Map())).toThrow('policies must be an object');
  });
});

describe('answers', () => {
  test('explain gives every reason for a denial, and none for a grant', () => {
    const either = {
      anyOf: [{ scope: 'stock' }, { claim: 'country', in: ['US', 1] }, { not: { role: 'editor' } }],
    };
    expect(authorizerFor(either, editor).explain('Act').reasons).toEqual([
      'The user lacks the scope "stock".',
      'The user lacks the claim "country" with the value "US" or 1.',
      'Ruled out by "not": The user has the role "editor".',
    ]);
    expect(authorizerFor(either).explain('Act').reasons).toEqual(['The user is not signed in.']);
    expect(authorizerFor(true).explain('Act')).toEqual({ allowed: true, reasons: [] });
  });

  test('demand throws only when denied, with the reasons', () => {
    expect(() => authorizerFor({ role: 'editor' }, editor).demand('Act')).not.toThrow();
    expect(errorOf(() => authorizerFor({ role: 'admin' }, editor).demand('Act'))).toMatchObject({
      code: 'access-denied',
      message: '"Act" is denied. The user lacks the role "admin".',
    });
  });

  test('a loaded policy wins over the built-in one, and replaces the last that was loaded', () => {
    const authorizer = new Authorizer({ A: true, B: true });
    const seen = [];
    const stop = autorun(() =>
      seen.push([...'ABCD'].filter((name) => authorizer.can(name)).join('')),
    );
    authorizer.load({ policies: { B: { not: true }, C: true } });
    authorizer.load({ policies: { D: true } });
    stop();
    expect(seen).toEqual(['AB', 'AC', 'ABD']);
  });

  test.each([null, undefined, editor, jwt(editor)])(
    'setting the principal to %j throws, and leaves nobody signed in',
    (wrong) => {
      const authorizer = authorizerFor({ role: 'editor' }, editor);
      const error = errorOf(() => (authorizer.principal = wrong));
      expect(error.message).toMatch(/^principal must be a Principal/);
      expect(error.message).not.toContain('eyJ');
      expect(authorizer.principal).toBe(Principal.anonymous);
    },
  );
});
