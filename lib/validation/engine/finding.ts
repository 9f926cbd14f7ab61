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

/** An issue at a node or, with no `wording`, a check that is pending there. */
export interface Finding {
  readonly node: FieldNode;
  readonly severity: Issue['severity'];
  readonly wording?: Wording;
}

export type Findings = readonly Finding[];

export const NO_FINDINGS: Findings = [];

/** Whether there is an error, or a check that may yet give one. */
export function hasError(findings: Findings): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function isPending(findings: Findings): boolean {
  return findings.some(({ wording }) => !wording);
}

export function issuesOf(findings: Findings, locale?: string): Issue[] {
  return findings.flatMap(({ wording }) => wording?.issue(locale) ?? []);
}

/** Pins each violation to the node that its path leads to now. */
export function findingsOf(
  violations: readonly Violation[],
  { node: base, severity, settings }: Pick<RuleTarget, 'node' | 'severity' | 'settings'>,
): Findings {
  if (!violations.length) return NO_FINDINGS;
  return violations.map((violation) => {
    const node = untracked(() => base.at(violation.path ?? []));
    return { node, severity, wording: new Wording(violation, node, settings, severity) };
  });
}

/** Puts a violation into words. Observable. */
class Wording {
  readonly #violation: Violation;
  readonly #node: FieldNode;
  readonly #settings: Settings;
  readonly #severity: Issue['severity'];
  readonly #message = this.#word(undefined);
  #byLocale: Map<string, () => string> | undefined;
  /** So that `issues` keeps each object for as long as it is right. */
  #issue: Issue | undefined;

  constructor(
    violation: Violation,
    node: FieldNode,
    settings: Settings,
    severity: Issue['severity'],
  ) {
    this.#violation = violation;
    this.#node = node;
    this.#settings = settings;
    this.#severity = severity;
  }

  message(locale?: string): string {
    if (locale === undefined) return this.#message();
    this.#byLocale ??= new Map();
    if (!this.#byLocale.has(locale)) this.#byLocale.set(locale, this.#word(locale));
    return this.#byLocale.get(locale)!();
  }

  issue(locale: string | undefined): Issue {
    const { path } = this.#node;
    const { code } = this.#violation;
    const issue = { path, code, message: this.message(locale), severity: this.#severity };
    if (locale !== undefined) return issue;
    if (!this.#issue || !sameIssue(issue, this.#issue)) this.#issue = issue;
    return this.#issue;
  }

  #word(locale: string | undefined): () => string {
    return memo(() => {
      this.#node.graph.round();
      return this.#node.track(() => this.#violation.text(this.#settings.messages, locale));
    });
  }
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
