// Rules become a tree of computeds that mirrors the model, built as far as it is reached. An edit
// runs the tests that read it, and gathers findings again only along the way to the root.
import { isObject } from '../support/arguments.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { applyTest } from './apply-test.js';
import { isAbsent } from './emptiness.js';
import { contextOf, failure, findingsOf, hasError, NONE } from './finding.js';
import type { Findings, Setting, Site } from './finding.js';
import { memo, sameItems } from '../mobx/mobx-edges.js';
import { fault } from './messages.js';
import type { Place } from './place.js';
import type { GroupStep, Step } from './rule.js';

const MAX_LEVELS = 64;

export function rootSite(place: Place, setting: Setting): Site {
  return { setting, place, model: place, severity: 'error', level: 0 };
}

/** The findings of steps that run in order, up to the first error. Throws if nested too deep. */
export function applySteps(steps: readonly Step[], site: Site): () => Findings {
  if (steps.length === 1) return apply(steps[0]!, site);
  const applied: (() => Findings)[] = [];
  return memo(() => {
    let findings = NONE;
    site.place.graph.round();
    for (const [index, step] of steps.entries()) {
      findings = findings.concat((applied[index] ??= apply(step, site))());
      if (hasError(findings)) break;
    }
    return findings;
  }, sameItems);
}

function apply(step: Step, site: Site): () => Findings {
  switch (step.kind) {
    case 'test':
      return applyTest(step, site);
    case 'group':
      return applyGroup(step, step.warning ? { ...site, severity: 'warning' } : site);
    case 'fields':
      return applyFields(step.fields, site);
    case 'rows':
      return applyRows(step.steps, site);
  }
}

function applyGroup(group: GroupStep, site: Site): () => Findings {
  const { place } = site;
  const { condition } = group;
  let applied: (() => Findings) | undefined;
  return gated(
    site,
    () => {
      const value = place.read();
      const holds = !condition || place.graph.judge(() => condition(contextOf(site, value)));
      if (holds) applied ??= applySteps(group.steps(), site);
      return holds ? undefined : NONE;
    },
    () => applied!(),
  );
}

function applyFields(fields: ReadonlyMap<string, readonly Step[]>, site: Site): () => Findings {
  const { place: model } = site;
  const level = site.level + 1;
  let applied: (() => Findings)[] | undefined;
  return gated(
    site,
    () => checkShape(site, isObject),
    () => {
      if (level > MAX_LEVELS) throw tooDeep(model);
      applied ??= Array.from(fields, ([key, steps]) => {
        const place = model.property(key);
        place.hasRules = true;
        return applySteps(steps, { ...site, place, model, level });
      });
      return applied.flatMap((findings) => findings());
    },
  );
}

function applyRows(steps: readonly Step[], site: Site): () => Findings {
  const applied = new WeakMap<Place, () => Findings>();
  return gated(
    site,
    () => checkShape(site, Array.isArray),
    () =>
      site.place.rows.flatMap((place) => {
        if (!applied.has(place)) applied.set(place, applySteps(steps, { ...site, place }));
        return applied.get(place)!();
      }),
  );
}

/**
 * The findings of `gate`, or those of `within` when it gives `undefined`. The gate is a computed of
 * its own, so that a change within does not run it again.
 */
function gated(
  site: Site,
  gate: () => Findings | undefined,
  within: () => Findings,
): () => Findings {
  const atGate = memo(() => {
    site.place.graph.round();
    try {
      return gate();
    } catch (error) {
      return failure(error, site);
    }
  });
  return memo(() => atGate() ?? within(), sameItems);
}

function checkShape(site: Site, fits: (value: unknown) => boolean): Findings | undefined {
  const value = site.place.read();
  if (fits(value)) return undefined;
  // A field may be left out, but the model itself may not.
  if (isAbsent(value) && site.place.parent) return NONE;
  return findingsOf([fault('invalid', { value })], site);
}

function tooDeep(place: Place): WeakbindError {
  return new WeakbindError(
    'nesting-too-deep',
    `The model nests more than ${MAX_LEVELS} levels deep, at ${place.path.slice(0, 6).join('.')}… ` +
      'If an object holds its parent or itself, give that property no nested rules.',
  );
}
