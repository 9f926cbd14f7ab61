import { isObservableObject, untracked } from 'mobx';
import { entriesOf, isList, isMap, isPlainObject } from '../../model/data.js';
import { isDraftValue } from '../../model/originals.js';
import { allMarks, refusalAt } from '../../model/unreadable-text.js';
import { isObject } from '../../support/arguments.js';
import { sameItems } from '../../support/same-items.js';
import { MAX_PATH_LENGTH, type Key } from '../rules/issue.js';
import { refused } from '../rules/messages.js';
import { ERROR, PASSED, type AppliedRule } from './applied-rule.js';
import type { FieldNode } from './field-node.js';
import { findingsOf, NO_FINDINGS, type Findings, type RuleTarget } from './finding.js';
import { memo } from './graph.js';
import type { HolderIndex } from './holder-index.js';

/** An error at each field of the model whose control holds text that it could not convert. */
export function applyUnreadableText(root: RuleTarget, holders: HolderIndex): AppliedRule {
  const marked = memo(() => {
    root.node.graph.round();
    const fields = root.node.track(allMarks).flatMap((mark) => {
      const holder = mark.holder.get();
      const node = holder && (holders.ruledNodeOf(holder) ?? search(root.node, holder));
      return node ? [node.at([mark.key])] : [];
    });
    return [...new Set(fields)];
  }, sameItems);

  const byField = new WeakMap<FieldNode, () => Findings>();
  const findingsAt = (node: FieldNode): Findings => {
    if (!byField.has(node))
      byField.set(
        node,
        memo(() => refusalOf({ ...root, node })),
      );
    return byField.get(node)!();
  };
  return {
    status: () => (marked().length ? ERROR : PASSED),
    findings: () => marked().flatMap(findingsAt),
    findingsAt,
  };
}

function refusalOf(target: RuleTarget): Findings {
  const { node } = target;
  node.graph.round();
  const holder = node.parent?.value;
  if (!isObject(holder)) return NO_FINDINGS;
  const { key } = node;
  const refusal = node.track(() => refusalAt(holder, key));
  return refusal ? findingsOf([refused(refusal)], target) : NO_FINDINGS;
}

/**
 * Finds an object that no rule reaches. Every validation asks this of every mark, so it observes only
 * what it finds.
 */
function search(root: FieldNode, holder: object): FieldNode | undefined {
  const path = untracked(() => pathTo(holder, root.value));
  const node = path && root.at(path);
  return node?.value === holder ? node : undefined;
}

function pathTo(holder: object, model: unknown): Key[] | undefined {
  const paths = new Map<unknown, Key[]>([[model, []]]);
  for (const [value, path] of paths) {
    if (value === holder) return path;
    if (path.length === MAX_PATH_LENGTH) continue;
    for (const [key, part] of entriesOf(value as object)) {
      if (!paths.has(part) && isPartOf(value, part)) paths.set(part, [...path, key]);
    }
  }
}

/** A class instance in a property, such as a parent or a service, is not the model's own data. */
function isPartOf(holder: unknown, part: unknown): boolean {
  if (isList(part) || isMap(part) || isPlainObject(part) || isDraftValue(part)) return true;
  return (isList(holder) || isMap(holder)) && isObservableObject(part);
}
