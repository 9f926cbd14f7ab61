import { createAtom, untracked } from 'mobx';
import { isObject } from '../../support/arguments.js';
import { MAX_PATH_LENGTH } from '../rules/issue.js';
import { leavesOf, type RowsStep, type Step } from '../rules/rule.js';
import { ERROR, NO_RULE, PASSED, treeOverRows, type Status, type Summary } from './applied-rule.js';
import type { FieldNode } from './field-node.js';
import { memo } from './graph.js';

/**
 * Where the objects are that `nested` and `each` reach, for a model that has none of them twice. It
 * is a rule of its own, that no object has two places, so after a push it visits only the last rows.
 */
export class RuledPlaces {
  readonly #root: FieldNode;
  /** Where each object was last seen. */
  readonly #places = new WeakMap<object, FieldNode>();
  readonly #trees = new Map<RowsStep, WeakMap<FieldNode, () => Summary>>();
  readonly #status: () => Status;
  /** Readers observe this and not the status, or each push would disturb them all. */
  readonly #failed = createAtom('Validation');
  readonly #watch = (): void => {
    if (this.#status() === ERROR) this.#failed.reportChanged();
  };

  constructor(root: FieldNode, step: Step) {
    this.#root = root;
    this.#status = memo(() => {
      root.graph.round();
      return this.#visit(root, [step]);
    });
  }

  /** An object's place, if it has one and no object has two. The caller hears when that ends. */
  nodeOf(holder: object): FieldNode | undefined {
    this.#root.graph.keep(this.#watch);
    if (untracked(this.#status) === ERROR) return undefined;
    this.#failed.reportObserved();
    return this.#placeOf(holder);
  }

  #placeOf(holder: object): FieldNode | undefined {
    const node = this.#places.get(holder);
    return node?.attached && node.asHolder === holder ? node : undefined;
  }

  /** Goes wherever the rules might, whatever their conditions and earlier errors say now. */
  #visit(node: FieldNode, steps: readonly Step[]): Status {
    let status = PASSED;
    for (const step of leavesOf(steps)) {
      if (step.kind !== 'rows' && step.kind !== 'fields') continue;
      const value = node.asHolder;
      if (!isObject(value) || node.depth >= MAX_PATH_LENGTH) break;
      if ((this.#placeOf(value) ?? node) !== node) return ERROR;
      this.#places.set(value, node);

      if (step.kind === 'rows') status |= this.#treeOf(node, step).status();
      else for (const [key, inner] of step.fields) status |= this.#visit(node.property(key), inner);
    }
    return status;
  }

  #treeOf(list: FieldNode, step: RowsStep): Summary {
    const trees = this.#trees.get(step) ?? new WeakMap<FieldNode, () => Summary>();
    this.#trees.set(step, trees);
    if (!trees.has(list)) {
      const ruleOf = (row: FieldNode): Summary => ({
        ...NO_RULE,
        status: () => this.#visit(row, step.steps),
      });
      trees.set(list, treeOverRows(list, ruleOf));
    }
    return trees.get(list)!();
  }
}
