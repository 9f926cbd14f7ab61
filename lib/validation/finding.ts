import { runInAction, untracked } from 'mobx';
import { decide } from '../claims/decide.js';
import type { Principal } from '../claims/principal.js';
import { readRequirement } from '../claims/requirement.js';
import { report } from '../lifetime/error-handler.js';
import { memo } from '../mobx/mobx-edges.js';
import { sameIssue, type Issue } from './issue.js';
import { fault, type Fault, type Messages } from './messages.js';
import type { Place } from './place.js';
import type { Context } from './rule.js';

/** What the rules of one validation share. */
export interface Setting {
  readonly principal: () => Principal;
  readonly messages: () => Partial<Messages> | undefined;
  readonly debounce: number;
}

/** Where a rule is applied. */
export interface Site {
  readonly setting: Setting;
  readonly place: Place;
  /** The place of the rule's `model`. */
  readonly model: Place;
  readonly severity: Issue['severity'];
  /** How many rule sets it is inside. */
  readonly level: number;
}

/** An issue at a place or, with no `issue`, a check that is pending there. */
export interface Finding {
  readonly place: Place;
  readonly severity: Issue['severity'];
  readonly issue?: () => Issue;
}

export type Findings = readonly Finding[];

export const NONE: Findings = [];

/** Whether there is an error, or a check that may yet give one. */
export function hasError(findings: Findings): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

export function isPending(findings: Findings): boolean {
  return findings.some(({ issue }) => !issue);
}

export function issuesOf(findings: Findings): Issue[] {
  return findings.flatMap(({ issue }) => (issue ? [issue()] : []));
}

/** Pins each fault to the place that its path leads to now. */
export function findingsOf(
  faults: readonly Fault[],
  { place: base, severity, setting }: Pick<Site, 'place' | 'severity' | 'setting'>,
): Findings {
  if (!faults.length) return NONE;
  return faults.map((fault) => {
    const place = untracked(() => base.at(fault.path ?? []));
    const issue = (): Issue => {
      place.graph.round();
      const message = place.graph.inlets.read(() => fault.text(setting.messages));
      return { path: place.path, code: fault.code, message, severity };
    };
    return { place, severity, issue: memo(issue, sameIssue) };
  });
}

/** Reports what users' code threw, and makes an issue of it. */
export function failure(error: unknown, site: Site): Findings {
  runInAction(() => report(error));
  return findingsOf([fault('failed', { error })], site);
}

/** Getters, so that a rule depends on the model's identity or on the user only if it asks. */
export function contextOf(site: Site, value: unknown, signal?: AbortSignal): Context {
  const { setting, model } = site;
  return {
    value,
    signal,
    get model() {
      return model.value;
    },
    get principal() {
      return setting.principal();
    },
    meets: (requirement) =>
      decide(readRequirement(requirement), setting.principal(), model.value).met === true,
  };
}
