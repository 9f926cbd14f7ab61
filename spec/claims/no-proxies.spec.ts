import { configure, observable, runInAction } from 'mobx';
import { expect, test } from 'vitest';
import { Authorizer, Principal } from 'weakbind/claims';

// In MobX 6 this makes lists that are no arrays. MobX 7 always uses proxies.
configure({ useProxies: 'never' });

test('claims, options and policies may hold observable lists', () => {
  const payload = observable({ groups: ['staff'], amr: [{ method: 'otp' }] });
  const authorizer = new Authorizer();
  authorizer.load(
    observable({
      policies: {
        Enter: { allOf: [{ role: 'staff' }, { claim: { path: ['amr', 'method'] }, in: ['otp'] }] },
        Apply: { not: { role: 'staff' } },
      },
    }),
  );
  authorizer.principal = Principal.from(
    payload,
    observable({ roleClaims: [{ path: ['groups'] }] }),
  );
  runInAction(() => payload.groups.clear());
  expect([authorizer.can('Enter'), authorizer.can('Apply')]).toEqual([true, false]);
  expect(authorizer.principal.values('groups')).toEqual(['staff']);
});
