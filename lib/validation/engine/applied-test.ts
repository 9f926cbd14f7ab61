import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import type { Violation } from '../rules/messages.js';
import type { TestStep } from '../rules/rule.js';
import { statusOf, type AppliedRule, type Status } from './applied-rule.js';
import { applyCheck } from './apply-check.js';
import type { FieldNode } from './field-node.js';
import { contextOf, failure, findingsOf, NO_FINDINGS } from './finding.js';
import type { Findings, RuleTarget } from './finding.js';
import { memo } from './graph.js';

/** One test at one node. It runs again when anything that it read changes. */
export class AppliedTest implements AppliedRule {
  readonly #step: TestStep;
  readonly #target: RuleTarget;
  #tracked: (() => Findings) | undefined;
  /** A pure test of a primitive reads nothing, so its last value, round and findings are its cache. */
  #value: unknown;
  #round = -1;
  #found = NO_FINDINGS;

  constructor(step: TestStep, target: RuleTarget) {
    this.#step = step;
    this.#target = target;
  }

  status(): Status {
    return statusOf(this.findings());
  }

  findings(): Findings {
    return (this.#step.pure && this.#judgePrimitive()) || (this.#tracked ??= this.#track())();
  }

  findingsAt(node: FieldNode): Findings {
    return node === this.#target.node ? this.findings() : NO_FINDINGS;
  }

  #judgePrimitive(): Findings | undefined {
    const { node } = this.#target;
    try {
      const value = node.glance();
      if (isObject(value)) return undefined;
      const round = node.graph.round();
      if (round !== this.#round || !Object.is(value, this.#value)) {
        this.#found = findingsOf(this.#test(value), this.#target);
        this.#value = value;
        this.#round = round;
      }
      return this.#found;
    } catch {
      // The tracked run meets the same error, and reports it once.
      return undefined;
    }
  }

  #track(): () => Findings {
    const target = this.#target;
    if (this.#step.slow) return applyCheck(this.#step, target);
    return memo(() => {
      const { node } = target;
      node.graph.round();
      try {
        const value = node.read();
        const violations = node.graph.judge(() => this.#test(value));
        return findingsOf(violations, target);
      } catch (error) {
        return failure(error, target);
      }
    }, sameItems);
  }

  #test(value: unknown): readonly Violation[] {
    return this.#step.test(value, contextOf(this.#target, value)) as readonly Violation[];
  }
}
