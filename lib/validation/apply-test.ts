import { runInAction } from 'mobx';
import { abort } from '../lifetime/signal-watch.js';
import { contextOf, failure, findingsOf, NONE, type Findings, type Site } from './finding.js';
import { cleanUp, atomWithCleanUp, memo, sameItems } from '../mobx/mobx-edges.js';
import type { Fault } from './messages.js';
import type { TestStep } from './rule.js';

/** The findings of one run of a test, or `undefined` while they are awaited. Observable. */
type Verdict = () => Findings | undefined;

/**
 * The findings of one test at one place. The test runs again when anything that it read changes.
 * Each run holds its timer or its check by a lease, so one that is superseded, or no longer reached
 * at all, ends by itself.
 */
export function applyTest(step: TestStep, site: Site): () => Findings {
  const { place, severity, setting } = site;
  const { graph } = place;
  let debounced = false;
  let shown = NONE;

  function debounce(): Verdict {
    graph.round();
    const elapsed = atomWithCleanUp(() => clearTimeout(timer));
    const timer = setTimeout(() => {
      debounced = true;
      elapsed.reportChanged();
    }, setting.debounce);
    elapsed.reportObserved();
    return () => undefined;
  }

  function settled(findings: Findings): Verdict {
    graph.round();
    return () => findings;
  }

  const run = memo((): Verdict => {
    try {
      const value = place.read();
      if (step.slow && setting.debounce && !debounced && !graph.hurrying) return debounce();
      debounced = false;
      const controller = step.slow ? new AbortController() : undefined;
      const context = contextOf(site, value, controller?.signal);
      const faults = graph.judge(() => step.test(value, context));
      return 'then' in faults
        ? awaited(faults, site, controller)
        : settled(findingsOf(faults, site));
    } catch (error) {
      return settled(failure(error, site));
    }
  });

  return memo(() => {
    const findings = run()();
    if (findings) return (shown = findings);
    // While a schema checks a whole object again, its fields keep their messages and do not blink.
    const within = shown.filter((finding) => finding.place !== place && finding.place.attached);
    return [...within, { place, severity }];
  }, sameItems);
}

/** Call it in the computed that started the check. */
function awaited(
  faults: PromiseLike<readonly Fault[]>,
  site: Site,
  controller: AbortController | undefined,
): Verdict {
  const { graph } = site.place;
  let findings: Findings | undefined;
  let wanted = true;
  let failedInRound = Infinity;

  const ended = atomWithCleanUp(() => {
    wanted = false;
    if (controller && !findings) cleanUp(() => abort(controller));
  });
  const end = (find: () => Findings): void =>
    runInAction(() => {
      if (!wanted) return;
      findings = find();
      ended.reportChanged();
    });
  void faults.then(
    (faults) => end(() => findingsOf(faults, site)),
    (error) =>
      end(() => {
        failedInRound = graph.round();
        return failure(error, site);
      }),
  );

  // This holds the lease, and makes the caller try a failed check again in the next round.
  memo(() => (ended.reportObserved(), graph.round() > failedInRound))();
  return () => (ended.reportObserved(), findings);
}
