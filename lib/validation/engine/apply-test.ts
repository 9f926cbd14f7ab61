import { runInAction, untracked } from 'mobx';
import { abort } from '../../lifetime/signal-watch.js';
import { atomWithCleanUp, cleanUp } from '../../mobx/atom-clean-up.js';
import { memo } from './memo.js';
import { sameItems } from '../../support/same-items.js';
import type { Violation } from '../rules/messages.js';
import type { SchemaStep, TestStep } from '../rules/rule.js';
import { failure, findingsOf, NO_FINDINGS, type Findings, type RuleTarget } from './finding.js';
import { startSchema, startTest } from './test-run.js';

/** The findings of one run of a test, or `undefined` while they are awaited. Observable. */
type Verdict = () => Findings | undefined;

/**
 * The findings of one test at one node. The test runs again when anything that it read changes.
 * Each run ends its timer or its check once nothing observes it, so one that is superseded, or no
 * longer reached at all, ends by itself.
 */
export function applyTest(step: TestStep | SchemaStep, target: RuleTarget): () => Findings {
  const { node, severity, settings } = target;
  const { graph } = node;
  const isSlow = step.kind === 'test' && step.slow;
  let debounced = false;
  let shown = NO_FINDINGS;

  function debounce(): Verdict {
    graph.round();
    const elapsed = atomWithCleanUp(() => clearTimeout(timer));
    const timer = setTimeout(() => {
      debounced = true;
      elapsed.reportChanged();
    }, settings.debounce);
    elapsed.reportObserved();
    return () => undefined;
  }

  function settled(findings: Findings): Verdict {
    graph.round();
    return () => findings;
  }

  const run = memo((): Verdict => {
    try {
      const value = node.read();
      if (isSlow && settings.debounce && !debounced && !graph.hurrying) return debounce();
      debounced = false;
      const controller = isSlow ? new AbortController() : undefined;
      const { violations, snapshots } = graph.judge(() =>
        step.kind === 'test'
          ? startTest(step, value, target, controller?.signal)
          : startSchema(step, value, target),
      );
      if (!('then' in violations)) return settled(findingsOf(violations, target));

      // A schema follows its data. A `mustAsync`, which may ask a server, is compared at a recheck.
      const isCurrent = (): boolean => snapshots.every((snapshot) => snapshot.isCurrent);
      const check = isSlow ? () => untracked(isCurrent) : () => node.track(isCurrent);
      return awaited(violations, check, target, controller);
    } catch (error) {
      return settled(failure(error, target));
    }
  });

  return memo(() => {
    const findings = run()();
    // While a schema checks a whole object again, its fields keep their messages and do not blink.
    if (findings) shown = findings;
    const isWithin = (finding: Findings[number]): boolean =>
      finding.node !== node && finding.node.attached;
    return findings ?? [...shown.filter(isWithin), { node, severity }];
  }, sameItems);
}

/** Call it in the computed that started the check, which runs again when `isCurrent` is false. */
function awaited(
  violations: PromiseLike<readonly Violation[]>,
  isCurrent: () => boolean,
  target: RuleTarget,
  controller: AbortController | undefined,
): Verdict {
  const { graph } = target.node;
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
  void violations.then(
    (violations) => end(() => findingsOf(violations, target)),
    (error) =>
      end(() => {
        failedInRound = graph.round();
        return failure(error, target);
      }),
  );

  // This keeps the check wanted. One that failed is tried again in the next round.
  let comparedInRound = untracked(() => graph.round());
  const isRerunDue = memo(() => {
    ended.reportObserved();
    const round = graph.round();
    const mayCompare = !controller || round > comparedInRound || graph.hurrying > 0;
    comparedInRound = round;
    return round > failedInRound || (mayCompare && !isCurrent());
  });
  isRerunDue();
  return () => {
    ended.reportObserved();
    return findings;
  };
}
