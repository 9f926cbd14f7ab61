// What an app ships of validation and claims, and that its rules still know the user.
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { keptScopes, sourceAliases } from '../../../scripts/vite-plugins.js';

const entry = fileURLToPath(new URL('app.js', import.meta.url));

/** The modules and the code of a minified app, and what it exports when it is run. */
async function bundle(source) {
  const app = {
    name: 'app',
    resolveId: (id) => (id === entry ? id : null),
    load: (id) => (id === entry ? source : null),
  };
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    plugins: [app, keptScopes()],
    resolve: { alias: sourceAliases },
    build: {
      write: false,
      rollupOptions: {
        input: entry,
        preserveEntrySignatures: 'strict',
        output: { format: 'iife', name: 'app' },
      },
    },
  });
  const [{ code, modules }] = output;
  return {
    code,
    modules: Object.keys(modules).filter((id) => modules[id].renderedLength),
    // In a realm of its own, since each bundle has its own MobX.
    run: () => runInNewContext(`${code}; app`, { AbortController, queueMicrotask }),
  };
}

const claimsIn = ({ modules }) => modules.filter((id) => /\/lib\/claims\/|jwt-decode/.test(id));

test('a form whose rules take no callback ships no claims, and no rule that it does not use', async () => {
  const form = await bundle(`
    import { observable } from 'mobx';
    import { each, min, oneOf, required, rules, Validation, warning } from 'weakbind/validation';
    const lines = [each(rules({ count: [required(), min(1)], unit: [warning(oneOf(['kg']))] }))];
    const model = observable({ lines: [{ count: 0, unit: 'g' }] });
    export const codes = new Validation(model, rules({ lines })).issues.map(({ code }) => code);
  `);
  expect(claimsIn(form)).toEqual([]);
  expect(form.code).toContain('Must be at least');
  expect(form.code).not.toMatch(
    /Segmenter|Default_Ignorable|Must have|e-mail|expected format|not allowed to set/,
  );
  expect(form.run().codes).toEqual(['min', 'oneOf']);
});

test.each([
  'must((_, { principal }) => see(principal))',
  'mustAsync((_, { principal }) => see(principal))',
  'onlyIf(({ principal }) => see(principal))',
  'requires((principal) => see(principal))',
])('%s gets a real Principal, in an app that does not import one', async (rule) => {
  const app = await bundle(`
    import { must, mustAsync, onlyIf, requires, rules } from 'weakbind/validation';
    export const seen = [];
    const see = (principal) => !!seen.push(principal);
    rules({ count: [${rule}] }).check({ count: 1 });
  `);
  const [principal] = app.run().seen;
  expect(claimsIn(app)).not.toEqual([]);
  expect(principal).toBe(principal.constructor.anonymous);
});

test('the function of a limit gets the same answers, whether or not the app ships claims', async () => {
  const asking = `
    import { min, rules } from 'weakbind/validation';
    const out = { authenticated: false };
    const requirements = [
      true, out, { authenticated: true }, { role: 'a' }, { not: { role: 'a' } }, { not: out },
      { allOf: [true, out] }, { allOf: [out, { scope: 'a' }] }, { anyOf: [{ claim: 'a' }, out] },
      (user, { count }) => count === 1 && !user.isAuthenticated, () => 'yes',
    ];
    export const answers = [];
    let user;
    const limit = ({ principal, meets }) => {
      const { isAuthenticated, roles, scopes } = (user = principal);
      const facts = [isAuthenticated, roles, scopes, user.has('a'), user.values('a')];
      answers.push([...facts, ...requirements.map(meets)]);
    };
    const ruleSet = rules({ count: [min(limit)] });
    ruleSet.check({ count: 1 });
  `;
  const without = await bundle(asking);
  const withClaims = await bundle(`${asking}
    import { Principal } from 'weakbind/claims';
    export const isReal = user === Principal.anonymous;
    ruleSet.check({ count: 1 }, { principal: Principal.from({ role: 'a' }) });
  `);
  const { answers, isReal } = withClaims.run();
  expect([claimsIn(without), without.run().answers, isReal]).toEqual([[], [answers[0]], true]);
  expect(answers[1].slice(5, 10)).toEqual([true, false, true, true, false]);
});
