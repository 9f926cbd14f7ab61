import { runInAction, untracked } from 'mobx';
import type { Principal } from '../../claims/principal.js';
import { report } from '../../lifetime/error-handler.js';
import { sameIssue, type Issue } from '../rules/issue.js';
import { violation, type Messages, type Violation } from '../rules/messages.js';
import type { Context } from '../rules/rule.js';
import type { FieldNode } from './field-node.js';
import { memo } from './graph.js';

/** What the rules of one validation share. */
export interface Settings {
  readonly principal: () => Principal;
  readonly messages: () => Partial<Messages> | undefined;
  readonly debounce: number;
}

/** Where a rule is applied. */
export interface RuleTarget {
  readonly settings: Settings;
  readonly node: FieldNode;
  /** The node of the rule's `model`. */
  readonly model: FieldNode;
  readonly severity: Issue['severity'];
  /** How many rule sets it is inside. */
  readonly level: number;
}

/** An issue at a node or, with no `issue`, a check that is pending there. */
export interface Finding {
  readonly node: FieldNode;
  readonly severity: Issue['severity'];
  readonly issue?: (locale?: string) => Issue;
}

export type Findings = readonly Finding[];

export const NO_FINDINGS: Findings = [];

/** Whether there is an error, or a check that may yet give one. */
export function hasError(findings: Findings): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function isPending(findings: Findings): boolean {
  return findings.some(({ issue }) => !issue);
}

export function issuesOf(findings: Findings, locale?: string): Issue[] {
  return findings.flatMap(({ issue }) => (issue ? [issue(locale)] : []));
}

/** Pins each violation to the node that its path leads to now. */
export function findingsOf(
  violations: readonly Violation[],
  { node: base, severity, settings }: Pick<RuleTarget, 'node' | 'severity' | 'settings'>,
): Findings {
  if (!violations.length) return NO_FINDINGS;
  return violations.map((violation) => {
    const node = untracked(() => base.at(violation.path ?? []));
    const word = (locale: string | undefined): Issue => {
      node.graph.round();
      const message = node.track(() => violation.text(settings.messages, locale));
      return { path: node.path, code: violation.code, message, severity };
    };
    const byLocale = new Map<string | undefined, () => Issue>();
    const issue = (locale?: string): Issue => {
      if (!byLocale.has(locale))
        byLocale.set(
          locale,
          memo(() => word(locale), sameIssue),
        );
      return byLocale.get(locale)!();
    };
    return { node, severity, issue };
  });
}

/** Reports what users' code threw, and makes an issue of it. */
export function failure(error: unknown, target: RuleTarget): Findings {
  runInAction(() => report(error));
  return findingsOf([violation('failed', { error }, 'Could not be checked')], target);
}

/** Getters, so that a rule depends on the model's identity or on the user only if it asks. */
export function contextOf(
  target: RuleTarget,
  value: unknown,
  signal?: AbortSignal,
  onReadModel?: () => void,
): Context {
  const { settings, model } = target;
  return {
    value,
    signal,
    get model() {
      onReadModel?.();
      return model.value;
    },
    get principal() {
      return settings.principal();
    },
    meets: (requirement) => settings.principal().meets(requirement, model.value),
  };
}
