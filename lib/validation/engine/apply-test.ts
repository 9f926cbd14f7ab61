import { runInAction } from 'mobx';
import { abort } from '../../lifetime/signal-watch.js';
import {
  contextOf,
  failure,
  findingsOf,
  NO_FINDINGS,
  type Findings,
  type RuleTarget,
} from './finding.js';
import { cleanUp, atomWithCleanUp, memo, sameItems } from '../../mobx/mobx-edges.js';
import type { Violation } from '../rules/messages.js';
import type { TestStep } from '../rules/rule.js';

/** The findings of one run of a test, or `undefined` while they are awaited. Observable. */
type Verdict = () => Findings | undefined;

/**
 * The findings of one test at one node. The test runs again when anything that it read changes.
 * Each run ends its timer or its check once nothing observes it, so one that is superseded, or no longer reached
 * at all, ends by itself.
 */
export function applyTest(step: TestStep, target: RuleTarget): () => Findings {
  const { node, severity, settings } = target;
  const { graph } = node;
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
      if (step.slow && settings.debounce && !debounced && !graph.hurrying) return debounce();
      debounced = false;
      const controller = step.slow ? new AbortController() : undefined;
      const context = contextOf(target, value, controller?.signal);
      const violations = graph.judge(() => step.test(value, context));
      return 'then' in violations
        ? awaited(violations, target, controller)
        : settled(findingsOf(violations, target));
    } catch (error) {
      return settled(failure(error, target));
    }
  });

  return memo(() => {
    const findings = run()();
    if (findings) return (shown = findings);
    // While a schema checks a whole object again, its fields keep their messages and do not blink.
    const within = shown.filter((finding) => finding.node !== node && finding.node.attached);
    return [...within, { node, severity }];
  }, sameItems);
}

/** Call it in the computed that started the check. */
function awaited(
  violations: PromiseLike<readonly Violation[]>,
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

  // This keeps the check wanted, and makes the caller try a failed one again in the next round.
  const isRetryDue = memo(() => {
    ended.reportObserved();
    return graph.round() > failedInRound;
  });
  isRetryDue();
  return () => {
    ended.reportObserved();
    return findings;
  };
}
