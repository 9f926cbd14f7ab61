import { runInAction, untracked } from 'mobx';
import { abort } from '../../lifetime/signal-watch.js';
import { atomWithCleanUp, cleanUp } from '../../mobx/atom-clean-up.js';
import { isList, isMap, isSet, peekField } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import type { Violation } from '../rules/messages.js';
import type { SchemaStep, TestStep } from '../rules/rule.js';
import { runSchema } from '../rules/standard-schema.js';
import {
  contextOf,
  failure,
  findingsOf,
  NO_FINDINGS,
  type Findings,
  type RuleTarget,
} from './finding.js';
import { memo } from './graph.js';
import { NativeView } from './native-view.js';
import { Snapshot, valuesAround } from './snapshots.js';

/** The findings of one run of a test, or `undefined` while they are awaited. Observable. */
type Verdict = () => Findings | undefined;

/**
 * The findings of a test that may take time: a `mustAsync` or a schema. It runs again when anything
 * that it read changes.
 * Each run ends its timer or its check once nothing observes it, so one that is superseded, or no
 * longer reached at all, ends by itself.
 */
export function applyCheck(step: TestStep | SchemaStep, target: RuleTarget): () => Findings {
  const { node, severity, settings } = target;
  const { graph } = node;
  const isSlow = step.kind === 'test';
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

/**
 * One run of a test. MobX cannot see what an async one reads after an `await`, or in data that is not
 * observable, so it comes with snapshots of what it was given.
 */
export interface TestRun {
  readonly violations: readonly Violation[] | PromiseLike<readonly Violation[]>;
  /** More may be added until the test answers. */
  readonly snapshots: readonly Snapshot[];
}

function startTest(
  step: TestStep,
  value: unknown,
  target: RuleTarget,
  signal: AbortSignal | undefined,
): TestRun {
  const snapshots: Snapshot[] = [];
  const note = (node: RuleTarget['node']): void => {
    snapshots.push(untracked(() => Snapshot.of(node)));
  };
  let hasReadModel = false;
  const context = contextOf(target, value, signal, () => {
    if (!hasReadModel) note(target.model);
    hasReadModel = true;
  });
  note(target.node);
  return { violations: step.test(value, context), snapshots };
}

function startSchema({ schema }: SchemaStep, value: unknown, { node }: RuleTarget): TestRun {
  const around = untracked(() => valuesAround(node));
  const view = new NativeView(around);
  const snapshots: Snapshot[] = [];
  const note = (read: () => unknown, skip: readonly unknown[]): void => {
    snapshots.push(
      untracked(
        () =>
          new Snapshot(
            () => [read()],
            () => skip,
          ),
      ),
    );
  };

  if (node.parent || !isObject(value) || isList(value) || isSet(value) || isMap(value)) {
    const violations = runSchema(schema, view.of(value));
    if ('then' in violations) note(() => value, around);
    return { violations, snapshots };
  }

  // The model may be a view model, with much that is not the schema's. Only what it reads counts.
  const keys = new Set<string | symbol>();
  const noteField = (key: string | symbol): void => note(() => peekField(value, key), [value]);
  let isAsync = false;
  const fields = view.ofFields(value, (key) => {
    if (isAsync && !keys.has(key)) noteField(key);
    keys.add(key);
    if (typeof key === 'string') node.property(key).hasRules = true;
  });
  const violations = runSchema(schema, fields);
  isAsync = 'then' in violations;
  if (isAsync) keys.forEach(noteField);
  return { violations, snapshots };
}
