import { observable } from 'mobx';
import { describe, expect, test } from 'vitest';
import { Principal } from 'weakbind/claims';
import { allows, errorOf, jwt } from './samples.js';

describe('claims', () => {
  test('the anonymous principal has nothing', () => {
    expect(Principal.anonymous).toMatchObject({ isAuthenticated: false, roles: [], scopes: [] });
    expect(Principal.anonymous.has('sub')).toBe(false);
  });

  test('one value and a list of values read alike', () => {
    const user = Principal.from({ aud: 'api', amr: ['pwd', null, { x: 1 }, 2, false] });
    expect(user.values('aud')).toEqual(['api']);
    expect(user.values('amr')).toEqual(['pwd', 2, false]);
    expect(user.values('absent')).toEqual([]);
  });

  test('a name is one literal key, and a path leads inside', () => {
    const user = Principal.from({ 'a.b': 'flat', a: { b: 'deep' } });
    expect(user.values('a.b')).toEqual(['flat']);
    expect(user.values({ path: ['a', 'b'] })).toEqual(['deep']);
    expect(user.values({ path: ['a', 'b', 'length'] })).toEqual([]);
  });

  test('a path goes through each object of a list, at any depth', () => {
    const user = Principal.from({
      shops: [{ grants: [{ can: ['read', 'write'] }, null] }, {}, { grants: { can: 'sell' } }],
    });
    expect(user.values({ path: ['shops', 'grants', 'can'] })).toEqual(['read', 'write', 'sell']);
    expect(user.has({ path: ['shops', 'owner'] })).toBe(false);
  });

  test('a key is no role when its value says no, or when its claim was not named', () => {
    const payload = { roles: { a: true, b: false, c: null, d: {}, e: ['shop'], f: 'false', g: 0 } };
    expect(Principal.from(payload, { roleClaims: ['roles'] }).roles).toEqual(['a', 'd', 'e']);
    expect(Principal.from(payload).roles).toEqual([]);
  });

  test('a claim is had with any value but false', () => {
    const user = Principal.from({
      yes: true,
      no: false,
      zero: 0,
      none: null,
      list: [],
      act: { sub: 'x' },
    });
    const had = ['yes', 'no', 'zero', 'none', 'list', 'act'].filter((claim) => user.has(claim));
    expect(had).toEqual(['yes', 'zero', 'act']);
    expect(user.has('no', false)).toBe(true);
  });

  test('values match exactly, and undefined matches nothing', () => {
    const user = Principal.from({ level: 1, country: 'UK' });
    expect([user.has('level', 1), user.has('level', '1'), user.has('country', 'uk')]).toEqual([
      true,
      false,
      false,
    ]);
    expect(user.has('country', undefined)).toBe(false);
  });

  test('no key is inherited, and none is special', () => {
    const user = Principal.from(JSON.parse('{ "__proto__": { "role": "admin" } }'));
    expect([user.has('constructor'), user.has('toString'), user.has('role')]).toEqual([
      false,
      false,
      false,
    ]);
    expect(user.values({ path: ['__proto__', 'role'] })).toEqual(['admin']);
  });

  test('a principal does not change with its payload, observable or not', () => {
    const payload = { groups: ['a'] };
    const user = Principal.from(payload);
    payload.groups.push('b');
    expect(user.values('groups')).toEqual(['a']);
    expect(() => user.roles.push('admin')).toThrow(TypeError);
    expect(Principal.from(observable({ roles: ['a'] })).roles).toEqual(['a']);
  });

  test('one role comes as a string and several as a list, and each matches whole', () => {
    expect(allows({ role: 'admin' }, { role: 'admin' })).toBe(true);
    expect(allows({ role: 'admin' }, { role: ['reader', 'admin'] })).toBe(true);
    expect(allows({ role: 'admin' }, { role: 'superadmin' })).toBe(false);
    expect(Principal.from({ roles: 'Domain Users' }).roles).toEqual(['Domain Users']);
  });

  test.each([
    { scope: 'orders.read orders.write' },
    { scp: ' orders.read  orders.write' },
    { scope: ['orders.read', 'orders.write'] },
    { scp: ['orders.read', 'orders.write'] },
  ])('the scopes of %j are whole words', (payload) => {
    expect(Principal.from(payload).scopes).toEqual(['orders.read', 'orders.write']);
    expect(allows({ scope: 'orders.write' }, payload)).toBe(true);
    expect(allows({ scope: 'orders' }, payload)).toBe(false);
  });
});

describe('providers', () => {
  test('Entra ID gives app roles as a list and scopes as spaced text', () => {
    const user = Principal.fromJwt(
      jwt({
        ver: '2.0',
        name: 'Zoë 山田',
        roles: ['Stock.Write'],
        scp: 'Files.Read User.Read',
        groups: ['0760b6cf'],
      }),
    );
    expect(user).toMatchObject({ roles: ['Stock.Write'], scopes: ['Files.Read', 'User.Read'] });
    expect(user.values('name')).toEqual(['Zoë 山田']);
    expect(user.has('groups', '0760b6cf')).toBe(true);
  });

  test("Microsoft's long role URI holds roles", () => {
    const claim = 'http://schemas.microsoft.com/ws/2008/06/identity/claims/role';
    expect(Principal.fromJwt(jwt({ [claim]: 'Admin' })).roles).toEqual(['Admin']);
  });

  test('Auth0 gives permissions in a claim, and roles under a namespace that must be named', () => {
    const token = jwt({
      scope: 'openid read:stock',
      permissions: ['write:stock'],
      'https://example.com/roles': ['buyer'],
    });
    expect(Principal.fromJwt(token)).toMatchObject({ roles: [], scopes: ['openid', 'read:stock'] });
    const user = Principal.fromJwt(token, { roleClaims: ['https://example.com/roles'] });
    expect(user.roles).toEqual(['buyer']);
    expect(user.has('permissions', 'write:stock')).toBe(true);
  });

  test("Keycloak's realm roles are found, and a client's only when named", () => {
    const token = jwt({
      realm_access: { roles: ['staff'] },
      resource_access: { 'web.app': { roles: ['editor'] }, account: { roles: ['admin'] } },
    });
    expect(Principal.fromJwt(token).roles).toEqual(['staff']);
    const roleClaims = [{ path: ['resource_access', 'web.app', 'roles'] }];
    expect(Principal.fromJwt(token, { roleClaims }).roles).toEqual(['editor']);
  });

  test("Cognito's groups are roles, and its IAM roles are not", () => {
    const user = Principal.fromJwt(
      jwt({
        'cognito:groups': ['buyers'],
        'cognito:roles': ['arn:aws:iam::1:role/x'],
        'custom:country': 'UK',
      }),
    );
    expect(user.roles).toEqual(['buyers']);
    expect(user.has('custom:country', 'UK')).toBe(true);
  });

  test("Keycloak's organizations are keys, and its groups are paths", () => {
    const payload = { organization: { acme: { id: '42', plan: ['gold'] } }, groups: ['/staff/uk'] };
    const member = (alias) => ({ claim: { path: ['organization', alias] } });
    expect([allows(member('acme'), payload), allows(member('other'), payload)]).toEqual([
      true,
      false,
    ]);
    expect(allows({ claim: 'groups', in: ['/staff/uk'] }, payload)).toBe(true);
  });

  test("Cognito's linked identities are a list of objects, and its attributes are text", () => {
    const payload = {
      identities: [{ providerName: 'Google', issuer: null, primary: 'true' }],
      'custom:banned': 'true',
    };
    const through = (name) => ({ claim: { path: ['identities', 'providerName'] }, in: [name] });
    expect(allows(through('Google'), payload)).toBe(true);
    expect(allows({ not: through('Google') }, payload)).toBe(false);
    expect(allows({ not: through('Facebook') }, payload)).toBe(true);
    expect(allows({ not: { claim: 'custom:banned', in: [true, 'true'] } }, payload)).toBe(false);
  });

  test("Supabase's role is the database's, and its sign-in methods are a list of objects", () => {
    const payloadFor = (method) => ({
      role: 'authenticated',
      aal: 'aal1',
      amr: [{ method, timestamp: 1750000000 }],
      app_metadata: { provider: 'email', roles: ['buyer'] },
      is_anonymous: method === 'anonymous',
    });
    const token = jwt(payloadFor('password'));
    expect(Principal.fromJwt(token).roles).toEqual(['authenticated']);
    const roleClaims = [{ path: ['app_metadata', 'roles'] }];
    expect(Principal.fromJwt(token, { roleClaims }).roles).toEqual(['buyer']);
    for (const guest of [
      { claim: 'is_anonymous' },
      { claim: { path: ['amr', 'method'] }, in: ['anonymous'] },
    ]) {
      expect(allows({ not: guest }, payloadFor('password'))).toBe(true);
      expect(allows({ not: guest }, payloadFor('anonymous'))).toBe(false);
    }
  });

  test.each([
    ['an object', { buyer: { 101: 'acme.example' }, auditor: { 102: 'other.example' } }],
    [
      'a list of objects',
      [{ buyer: { 101: 'acme.example' } }, { auditor: { 102: 'other.example' } }],
    ],
  ])("Zitadel's roles are the keys of %s, each with its organizations", (_, roles) => {
    const claim = 'urn:zitadel:iam:org:project:roles';
    const [payload, options] = [{ [claim]: roles }, { roleClaims: [claim] }];
    expect(Principal.fromJwt(jwt(payload), options).roles).toEqual(['buyer', 'auditor']);
    expect(allows({ not: { role: 'buyer' } }, payload, options)).toBe(false);
    expect(allows({ not: { role: 'banned' } }, payload, options)).toBe(true);
    expect(allows({ claim: { path: [claim, 'buyer', '101'] } }, payload)).toBe(true);
    expect(allows({ claim: { path: [claim, 'buyer', '102'] } }, payload)).toBe(false);
  });

  test("Okta's scopes are a list, and its groups are roles when named", () => {
    const token = jwt({ ver: 1, scp: ['openid', 'groups'], groups: ['Everyone'] });
    expect(Principal.fromJwt(token)).toMatchObject({ roles: [], scopes: ['openid', 'groups'] });
    expect(Principal.fromJwt(token, { roleClaims: ['groups'] }).roles).toEqual(['Everyone']);
  });
});

describe('bad input', () => {
  const token = jwt({ sub: 'secret-subject' });
  const [header, payload] = token.split('.');

  test('white space around a token, and an empty signature, are no fault', () => {
    expect(Principal.fromJwt(` ${token}\r\n`).has('sub')).toBe(true);
    expect(Principal.fromJwt(`${header}.${payload}.`).has('sub')).toBe(true);
  });

  test.each([
    ['nothing', undefined, 'must be a string'],
    ['empty text', '', 'not a JWT'],
    ['an opaque token', payload, 'not a JWT'],
    ['an encrypted token', `${header}..a.b.c`, 'encrypted'],
    ['a whole header', `Bearer ${token}`, '"Bearer"'],
    ['a token in quotes', `"${token}"`, 'not base64url'],
    ['a cut payload', `${header}.${payload.slice(0, -4)}.x`, 'payload is not a JSON object'],
    ['a broken header', `x.${payload}.x`, 'header is not a JSON object'],
    ['a list for a payload', jwt([]), 'payload is not a JSON object'],
    ['null for a payload', jwt(null), 'payload is not a JSON object'],
    ['an expiry that is text', jwt({ exp: 'soon' }), '"exp" claim must be a number'],
    ['an expiry that is null', jwt({ exp: null }), '"exp" claim must be a number'],
  ])('%s is refused, and the error does not quote the token', (_, text, cause) => {
    const error = errorOf(() => Principal.fromJwt(text));
    expect(error).toMatchObject({ code: 'invalid-token', message: expect.stringContaining(cause) });
    expect(error.message).not.toMatch(/eyJ|secret/);
    expect(error.cause).toBeUndefined();
  });

  test('a token may take 64 kB and no more', () => {
    const full = token.padEnd(64 * 1024, 'x');
    expect(Principal.fromJwt(full).isAuthenticated).toBe(true);
    expect(() => Principal.fromJwt(`${full}x`)).toThrow('limit of 64 kB');
  });

  test('what is not a payload makes no user', () => {
    const cycle = {};
    cycle.self = [cycle, cycle];
    for (const payload of [null, undefined, [], token, Promise.resolve({}), new Map(), cycle]) {
      const error = errorOf(() => Principal.from(payload));
      expect(error.code).toBe('invalid-token');
      expect(error.message).not.toContain('eyJ');
    }
  });

  test('the error that /userinfo answers with makes no user', () => {
    const answer = { error: 'invalid_token', error_description: 'Expired' };
    expect(errorOf(() => Principal.from(answer)).code).toBe('invalid-token');
    expect(Principal.from({ sub: 'ann', error: 'a claim' }).isAuthenticated).toBe(true);
  });

  test('a principal is refused as a payload, so that nobody is signed in by it', () => {
    for (const principal of [Principal.anonymous, Principal.from({ role: 'admin', exp: 1 })]) {
      expect(errorOf(() => Principal.from(principal)).code).toBe('invalid-token');
    }
  });

  test('wrong claim names are refused', () => {
    expect(() => Principal.from({}, { roleClaims: 'groups' })).toThrow(
      'options.roleClaims must be',
    );
    expect(() => Principal.from({}, { roleClaims: [['a', 'b']] })).toThrow('options.roleClaims');
    expect(() => Principal.from({}).has({ path: [] })).toThrow('claim must be');
  });
});
