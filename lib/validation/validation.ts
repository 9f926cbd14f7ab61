import { isObservable, runInAction } from 'mobx';
import { hold } from '../lifetime/own.js';
import { isRetired } from '../lifetime/owner-record.js';
import { followCopy } from '../model/copied-model.js';
import { isDraftValue } from '../model/originals.js';
import type { Refusal } from '../model/unreadable-text.js';
import { checkOwner, isObject, refuse } from '../support/arguments.js';
import { sameItems } from '../support/same-items.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { ERROR, PENDING, sum, type AppliedRule } from './engine/applied-rule.js';
import { applySteps, reportingFailure, rootTarget } from './engine/apply-steps.js';
import { FieldNode } from './engine/field-node.js';
import { hasError, isPending, issuesOf, type Findings, type RuleTarget } from './engine/finding.js';
import { Graph, memo } from './engine/graph.js';
import { covers, HolderIndex } from './engine/holder-index.js';
import { checkServerIssues, ServerIssues } from './engine/server-issues.js';
import { applyUnreadableText } from './engine/unreadable-fields.js';
import { BLANK, NO_ISSUES, sameField, type FieldState } from './field-state.js';
import { settingsOf, type ValidationOptions } from './options.js';
import type { RuleSet } from './rule-set.js';
import { keysOf, sameIssues, type Issue, type Path, type ServerIssue } from './rules/issue.js';
import { refused } from './rules/messages.js';
import { stepOf, type Step } from './rules/rule.js';
import type { ForeignSchema } from './rules/standard-schema.js';

export type { FieldState };

/**
 * Keeps the issues of an observable model up to date. It does nothing until it is first read, and
 * then stays live until its owner is released. What its rules read does not keep the owner alive.
 *
 * @example
 * ```ts
 * readonly validation = new Validation(this, employeeRules);
 * readonly save = new AsyncCommand(this, () => api.save(this), {
 *   canExecute: () => this.validation.isValid,
 * });
 * ```
 */
export class Validation<M = unknown> {
  /** Held strongly: a validation is a part of its owner, not a subscriber. */
  readonly #owner: object;
  #resets = 0;
  readonly #graph: Graph;
  readonly #root: RuleTarget;
  readonly #holders: HolderIndex;
  readonly #step: Step;
  readonly #rules: AppliedRule;
  readonly #unreadable: AppliedRule;
  readonly #server: ServerIssues;

  readonly #status = memo(() => sum([this.#unreadable, this.#rules, this.#server]));
  readonly #isValid = memo(() => !(this.#status() & ERROR));
  readonly #isPending = memo(() => !!(this.#status() & PENDING));
  readonly #issues: () => readonly Issue[];

  /** Validates the owner. */
  constructor(
    owner: NoInfer<M>,
    rules: RuleSet<M>,
    options?: ValidationOptions & { model?: undefined },
  );
  /** Validates `options.model`. */
  constructor(owner: object, rules: RuleSet<M>, options: ValidationOptions & { model: NoInfer<M> });
  /** Validates the owner, which must have the schema's fields. */
  constructor(
    owner: NoInfer<{ [K in keyof M]: unknown }>,
    rules: ForeignSchema<M>,
    options?: ValidationOptions & { model?: undefined },
  );
  /** Validates `options.model`, which must have the schema's fields. */
  constructor(
    owner: object,
    rules: ForeignSchema<M>,
    options: ValidationOptions & { model: NoInfer<{ [K in keyof M]: unknown }> },
  );
  constructor(
    owner: unknown,
    rules: unknown,
    options: ValidationOptions & { model?: unknown } = {},
  ) {
    checkOwner(owner);
    const settings = settingsOf(options);
    let { model = owner } = options;
    if (!isObject(model)) refuse('invalid-option', 'options.model', 'an object', model);
    const step = stepOf(rules, 'rules', 'Write new Validation(this, rules({ … })).');

    this.#owner = owner;
    this.#graph = new Graph(owner);
    this.#step = step;
    this.#root = rootTarget(
      FieldNode.root(this.#graph, () => model),
      settings,
    );
    if (model !== owner) {
      followCopy(this, model, (copy) => {
        model = copy;
        this.#graph.recheck();
      });
    }
    this.#holders = new HolderIndex(this.#root.node, step);
    this.#rules = reportingFailure(applySteps([step], this.#root), this.#root);
    this.#unreadable = applyUnreadableText(this.#root, this.#holders);
    this.#server = new ServerIssues(this.#root);
    this.#issues = this.#graph.whileRead(
      () => Object.freeze(issuesOf(this.#gather((rule) => rule.findings()))),
      sameIssues,
    );
  }

  /**
   * Every issue, touched or not: unreadable text, then the rules' in their order, then the server's.
   * Observable.
   */
  get issues(): readonly Issue[] {
    if (!this.#wake()) return NO_ISSUES;
    return this.#graph.expose(this.#issues);
  }

  /** Whether there is no error, and no pending check that could give one. Observable. */
  get isValid(): boolean {
    return this.#wake() && this.#graph.expose(this.#isValid);
  }

  /** Whether any check is debounced or under way. Observable. */
  get isPending(): boolean {
    return this.#wake() && this.#graph.expose(this.#isPending);
  }

  /** The state of one field. Its reader runs again only when that state changes. */
  field(path: Path): FieldState {
    return this.fieldIn(path, undefined);
  }

  /** @internal The same, with the dates and numbers in its messages written in a locale. */
  fieldIn(path: Path, locale: string | undefined): FieldState {
    const keys = keysOf(path);
    if (!this.#wake()) return BLANK;
    return this.#graph.expose(() => {
      const node = this.#root.node.at(keys);
      const findings = this.#gather((rule) => rule.findingsAt(node));
      const issues = issuesOf(findings, locale);
      const first = issues.find(({ severity }) => severity === 'error') ?? issues[0];
      const { touched } = node;
      const message = touched ? first?.message : undefined;
      return { issues, message, touched, isPending: isPending(findings) };
    }, sameField);
  }

  /** Lets a field, and all the fields in it, show their messages. With no path, the whole model. */
  touch(path: Path = []): void {
    const keys = keysOf(path);
    runInAction(() => {
      const node = this.#root.node.at(keys);
      // No edit in an object that is not observable was noticed, so this is the time to look.
      const holder = node.parent?.value;
      if (isObject(holder) && !isObservable(holder) && !isDraftValue(holder)) this.#graph.recheck();
      node.touchAll(true);
    });
  }

  /**
   * Judges the model as it is now, for a submit. It touches every field, skips the debounce, tries
   * again the rules that threw, drops the server's issues if there has been an edit since, and waits
   * until nothing is pending. Resolves to `isValid`, or to `false` if the owner is released first.
   */
  async validate(): Promise<boolean> {
    const graph = this.#graph;
    graph.hurrying++;
    try {
      const live = runInAction(() => {
        graph.recheck();
        this.touch();
        this.#server.dropIfEdited();
        return this.#wake();
      });
      // A value may change between the end of a check and the turn of this function.
      while (live && (await graph.until(() => !this.#isPending())) && graph.live) {
        if (!runInAction(this.#isPending)) return runInAction(this.#isValid);
      }
      return false;
    } finally {
      graph.hurrying--;
    }
  }

  /** @internal `validate`, but it answers at once unless the answer waits for a check. */
  validateNow(): boolean | Promise<boolean> {
    const settled = this.validate();
    return runInAction(() => this.isValid || (this.isPending && settled));
  }

  /**
   * Replaces the issues that came from a server. Each shows at once, until its field changes, and
   * makes the model invalid until any field does.
   */
  setIssues(issues: readonly ServerIssue[]): void {
    const checked = checkServerIssues(issues);
    runInAction(() => {
      if (checked.length && !this.#wake()) return;
      this.#server.replace(checked);
    });
  }

  /** Makes every field untouched, and drops the server's issues. The model is left as it is. */
  reset(): void {
    this.#resets++;
    runInAction(() => {
      this.setIssues([]);
      this.#root.node.touchAll(false);
    });
  }

  /** @internal What the paths of the issues start at. */
  get model(): unknown {
    return this.#root.node.value;
  }

  /** @internal How often `reset` has been called. Not observable. */
  get resets(): number {
    return this.#resets;
  }

  /**
   * @internal The path of `holder[key]`, if `holder` is the model or an object in it. Observable,
   * and O(1) once the model has been indexed.
   */
  pathOf(holder: object, key: string): (string | number)[] | undefined {
    if (!this.#wake()) return undefined;
    return this.#graph.expose(
      () => this.#holders.nodeOf(holder)?.at([key]).path,
      (a, b) => (a && b ? sameItems(a, b) : a === b),
    );
  }

  /** @internal Whether an error that came from a server is on show. Observable. */
  get hasServerErrors(): boolean {
    return this.#wake() && this.#graph.expose(() => hasError(this.#server.findings()));
  }

  /** @internal Whether an issue could ever be at this path. Not observable. */
  covers(path: Path): boolean {
    return runInAction(() => covers([this.#step], this.#root.node.value, keysOf(path)));
  }

  /** @internal A refusal as `messages` words it, for a field that is not in the model. Observable. */
  wordRefusal(refusal: Refusal, locale: string | undefined): string {
    return refused(refusal).text(this.#root.settings.messages, locale);
  }

  /** @internal */
  get [vueSkipKey](): boolean {
    return true;
  }

  /** Where text is unreadable, the rules have judged an older value, so they have no say. */
  #gather(find: (rule: AppliedRule) => Findings): Findings {
    const unreadable = find(this.#unreadable);
    const nodes = new Set(unreadable.map(({ node }) => node));
    const others = [...find(this.#rules), ...find(this.#server)];
    return [...unreadable, ...others.filter(({ node }) => !nodes.has(node))];
  }

  /** Starts the graph if need be, and says whether it is live. For a disposed owner it never is. */
  #wake(): boolean {
    const graph = this.#graph;
    // MobX would cache the cycle's error in a computed that has read nothing, and so for good.
    if (graph.judging) {
      throw new WeakbindError('invalid-rule', 'A rule read its own Validation. Read the model.');
    }
    if (graph.live || isRetired(this.#owner)) return graph.live;
    runInAction(() => {
      hold(this.#owner, () => {
        graph.stop();
        if (isRetired(this.#owner)) runInAction(() => graph.tellReaders());
      });
      graph.start();
      graph.keep(() => [this.#isValid(), this.#isPending()]);
    });
    return graph.live;
  }
}
