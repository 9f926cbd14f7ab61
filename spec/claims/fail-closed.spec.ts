import { autorun, observable } from 'mobx';
import { describe, expect, it, vi } from 'vitest';
import { makeViewModel, RelayCommand } from 'weakbind';
import { Authorizer, Principal } from 'weakbind/claims';

function can(requirement, payload) {
  const authorizer = new Authorizer({ Enter: requirement });
  authorizer.principal = Principal.from(payload);
  return authorizer.can('Enter');
}

describe('a list that is written as one text', () => {
  const requirements = {
    roles: { role: 'banned' },
    groups: { claim: 'groups', in: ['suspended', 'banned'] },
  };
  const passesNot = (text) =>
    Object.entries(requirements).map(([name, it]) => can({ not: it }, { [name]: text }));

  it.each([
    ['staff,banned'],
    ['banned, staff'],
    ['staff;banned'],
    ['staff|banned'],
    ['staff banned'],
    ['staff\nbanned'],
    [':staff:banned:'],
    ['"staff","banned"'],
    ["('staff', 'banned')"],
    ['staff%2Cbanned'],
    ['[staff, banned]'],
    ['[staff,%62anned]'],
    ['{staff,banned}'],
    [['staff,banned']],
  ])('keeps out, and lets nobody in: %j', (text) => {
    expect(passesNot(text)).toEqual([false, false]);
    expect(can({ role: 'staff' }, { roles: text })).toBe(false);
  });

  it.each([
    ['staff,unbanned'],
    ['staff banned-words'],
    ['words:banned'],
    ['cn=banned,ou=words'],
    [['not banned']],
  ])('does not hold the name: %j', (text) => expect(passesNot(text)).toEqual([true, true]));

  it('may have items with spaces or commas, and numbers, and may be the scopes', () => {
    expect([
      can({ not: { role: 'Store Manager' } }, { roles: 'Clerk, Store Manager' }),
      can({ not: { claim: 'memberOf', in: ['cn=a,ou=b'] } }, { memberOf: 'cn=c,ou=b;cn=a,ou=b' }),
      can({ not: { claim: 'floors', in: [3] } }, { floors: ':1:3:7:' }),
      can({ not: { scope: 'guest' } }, { scope: 'repo,guest' }),
    ]).toEqual([false, false, false, false]);
  });

  it('is not a value that only has a space in it', () => {
    expect(
      can({ not: { claim: 'country', in: ['Guinea'] } }, { country: 'Papua New Guinea' }),
    ).toBe(true);
  });
});

describe('a payload', () => {
  it.each([
    { error: 'invalid_token', error_description: 'Expired', status: 401 },
    {
      error: 'invalid_grant',
      error_codes: [70000],
      trace_id: 'a',
      correlation_id: 'b',
      timestamp: 'now',
    },
    { error: 'insufficient_scope', scope: 'openid' },
    { error: { code: 'InvalidAuthenticationToken', message: 'Expired', innerError: {} } },
    {
      errorCode: 'E0000011',
      errorSummary: 'Invalid token provided',
      errorLink: 'E0000011',
      errorCauses: [],
    },
    { statusCode: 401, error: 'Unauthorized', message: 'Invalid token', attributes: {} },
    { code: 403, error_code: 'bad_jwt', msg: 'invalid JWT' },
    { code: 401, msg: 'invalid JWT' },
    { __type: 'NotAuthorizedException', message: 'Access Token has expired' },
    { message: 'Bad credentials', documentation_url: 'https://example.com', status: '401' },
    { message: '401: Unauthorized', code: 0 },
    { errors: [{ message: 'Not signed in' }], data: null },
    { type: 'about:blank', title: 'Unauthorized', status: 401, traceId: 'a' },
    { detail: 'Authentication credentials were not provided.' },
    { id: 'unauthorized', message: 'Unable to authenticate you' },
    { name: 'UnauthorizedError', message: 'jwt expired' },
    { ok: false, error: 'invalid_auth' },
    { active: false },
  ])('is no user: %j', (payload) => {
    expect(() => Principal.from(payload)).toThrow(
      expect.objectContaining({ code: 'invalid-token' }),
    );
  });

  it.each([
    { sub: 'a', error: 'RefreshAccessTokenError' },
    { name: 'Ann', email: 'ann@example.com', error: 'RefreshAccessTokenError' },
    { 'https://example.com/roles': ['a'], errors: ['late'] },
    { id: 7, name: 'Terror', status: 'active', message: 'Back on Monday', code: 404 },
    { id: 7, active: false },
    { country: 'Malta', code: 404, message: 'Hello' },
    { title: 'Manager', status: 200 },
    { department: 'Sales', error: null, errors: [] },
    {},
  ])('is a user: %j', (payload) => {
    expect(Principal.from(payload).isAuthenticated).toBe(true);
  });

  it("has the claims of its class's accessors and getters", () => {
    class User {
      @observable accessor roles = ['banned'];
      @observable accessor session = { user: this };
      get country() {
        return 'Malta';
      }
      get groups() {
        throw new Error('Not loaded');
      }
      get self() {
        return this;
      }
    }
    const user = Principal.from(new User());
    expect([user.roles, user.values('country'), user.has('groups')]).toEqual([
      ['banned'],
      ['Malta'],
      false,
    ]);
    expect(can({ not: { claim: 'groups' } }, new User())).toBe(false);
  });
});

it.each(['focus', 'visibilitychange', 'pointerdown', 'keydown'])(
  'a token that ran out while the machine slept ends at the first %s',
  (type) => {
    vi.useFakeTimers();
    const window = new EventTarget();
    vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
    vi.stubGlobal('removeEventListener', window.removeEventListener.bind(window));
    const authorizer = new Authorizer({ Save: { authenticated: true } });
    authorizer.principal = Principal.from({ exp: Date.now() / 1000 + 60 });
    const editor = makeViewModel({
      get maySave() {
        return authorizer.can('Save');
      },
    });
    const save = new RelayCommand(editor, () => {}, { canExecute: () => editor.maySave });
    const seen = [];
    autorun(() => seen.push(save.canExecute()));
    window.dispatchEvent(new Event(type));
    expect([seen, vi.getTimerCount()]).toEqual([[true], 1]);
    vi.setSystemTime(Date.now() + 3_600_000);
    window.dispatchEvent(new Event(type));
    expect([seen, save.execute().status, vi.getTimerCount()]).toEqual([
      [true, false],
      'skipped',
      0,
    ]);
  },
);
