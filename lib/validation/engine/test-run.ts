import { untracked } from 'mobx';
import { isList, isMap, isSet, peekField } from '../../model/data.js';
import { isObject } from '../../support/arguments.js';
import type { Violation } from '../rules/messages.js';
import type { SchemaStep, TestStep } from '../rules/rule.js';
import { runSchema } from '../rules/standard-schema.js';
import { contextOf, type RuleTarget } from './finding.js';
import { NativeView } from './native-view.js';
import { Snapshot, valuesAround } from './snapshots.js';

/**
 * One run of a test. MobX cannot see what an async one reads after an `await`, or in data that is not
 * observable, so it comes with snapshots of what it was given.
 */
export interface TestRun {
  readonly violations: readonly Violation[] | PromiseLike<readonly Violation[]>;
  /** More may be added until the test answers. */
  readonly snapshots: readonly Snapshot[];
}

export function startTest(
  step: TestStep,
  value: unknown,
  target: RuleTarget,
  signal: AbortSignal | undefined,
): TestRun {
  const snapshots: Snapshot[] = [];
  const note = (node: RuleTarget['node']): void => {
    if (step.slow) snapshots.push(untracked(() => Snapshot.of(node)));
  };
  let hasReadModel = false;
  const context = contextOf(target, value, signal, () => {
    if (!hasReadModel) note(target.model);
    hasReadModel = true;
  });
  note(target.node);
  return { violations: step.test(value, context), snapshots };
}

export function startSchema({ schema }: SchemaStep, value: unknown, { node }: RuleTarget): TestRun {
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
