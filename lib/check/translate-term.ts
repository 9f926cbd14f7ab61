import { pathStart } from '../dom/template/path-start.js';
import {
  startsAtEvent,
  type Pair,
  type Path,
  type Step,
  type Term,
} from '../dom/template/syntax.js';
import { rules, type Expectation, type GeneratedFile } from './generated-file.js';
import type { Excerpt, Span } from './source-text.js';
import { wordFinding } from './wording.js';

// Each string here that stands for a value is generated code which has that value's type.

/** The types around a binding. */
export interface TypeScope {
  readonly root: string;
  /** The `each` and `with` around it, from the outside in. */
  readonly levels: readonly {
    readonly item: string;
    readonly list: boolean;
    readonly keyedByIndex: boolean;
  }[];
  /** The model of the nearest `validate`. */
  readonly model?: string;
  /** For the arguments of an event. */
  readonly event?: { readonly $event: string; readonly $value: string };
}

export interface Typed {
  readonly value: string;
  /** For a path that ends in a name, code that can be assigned to. */
  readonly target?: string;
  /** Whether it is a property, and so could be written: not a literal, `$index`, or a bare `$item`. */
  readonly isProperty: boolean;
}

export const anything = `${rules}.anything`;
/** An `EventTarget` by its type, but any element in fact. */
const eventTargets = ['target', 'currentTarget', 'relatedTarget', 'submitter'];

/** Turns the terms of one `data-bind` attribute into checks. */
export class TermTranslator {
  constructor(
    readonly file: GeneratedFile,
    readonly attribute: Excerpt,
  ) {}

  spanOf(term: Term): Span {
    return this.attribute.span(term.at, this.textOf(term).length);
  }

  textOf(term: Term): string {
    if ('path' in term)
      return term.path.reduce((text, part) => text + (part.startsWith('[') ? part : `.${part}`));
    if ('values' in term) return term.source;
    if ('operator' in term)
      return `${this.textOf(term.left)} ${term.operator} ${this.textOf(term.right)}`;
    return typeof term.literal === 'string' ? `'${term.literal}'` : String(term.literal);
  }

  /** The usual wording, about a whole term. */
  about(term: Term): Expectation {
    return { span: this.spanOf(term), word: (finding) => wordFinding(finding, this.textOf(term)) };
  }

  /** It throws the run time's error for a `$parent` or an `$index` that is not there. */
  term(term: Term, scope: TypeScope): Typed {
    if ('literal' in term) {
      return { value: `${rules}.literal(${JSON.stringify(term.literal)})`, isProperty: false };
    }
    if ('operator' in term) {
      for (const side of [term.left, term.right]) this.term(side, scope);
      return { value: `${rules}.samples.boolean`, isProperty: false };
    }
    if ('values' in term) {
      for (const value of term.values) this.term(value.term, scope);
      return { value: `${rules}.samples.text`, isProperty: false };
    }
    if (scope.event && startsAtEvent(term)) return this.#eventPath(term, scope);
    const { depth, from, steps } = pathStart(term.steps, scope.levels);
    if (from === 'index') return this.#follow(`${rules}.samples.number`, steps, scope);
    const level = scope.levels[depth - 1];
    if (!steps.length)
      return { value: level?.item ?? scope.root, isProperty: !!level?.keyedByIndex };
    const mayLackParent = !!level && steps.length === term.steps.length;
    return this.#follow(level?.item ?? scope.root, steps, scope, mayLackParent);
  }

  /** Checks the arguments of a pair against `callee`, and gives the result. */
  call(callee: string, { term, args = [] }: Pair, scope: TypeScope): string {
    args.forEach((argument, at) => {
      const { value } = this.term(argument, scope);
      this.file.check('argument', [callee, `${at}`, value], this.about(argument));
    });
    const blanks = args.map(() => `${rules}.never`).join(', ');
    return this.file.derive('call', [callee, `[${blanks}]`], this.about(term));
  }

  #eventPath({ steps: [{ name }, ...steps] }: Path, scope: TypeScope): Typed {
    const { $event, $value } = scope.event!;
    const [next] = steps;
    if (name === '$value') return this.#follow($value, steps, scope);
    if (!next) return { value: $event, isProperty: false };
    if ('name' in next && eventTargets.includes(next.name))
      return this.#follow(anything, steps, scope);
    return this.#follow(`${rules}.eventWithMembers(${$event})`, steps, scope);
  }

  #follow(start: string, steps: readonly Step[], scope: TypeScope, mayLackParent = false): Typed {
    let typed: Typed = { value: start, isProperty: false };
    for (const step of steps) {
      const holder = typed.value;
      if ('key' in step) {
        const key = this.term(step.key, scope).value;
        typed = {
          value: this.file.derive('entry', [holder, key], this.about(step.key)),
          isProperty: true,
        };
        continue;
      }
      const key = JSON.stringify(step.name);
      const expectation: Expectation = {
        span: this.attribute.span(step.at, step.name.length),
        word: (finding) => wordFinding(finding, step.name),
      };
      const value =
        mayLackParent && step === steps[0]
          ? this.file.derive('itemMember', [holder, key, scope.root], expectation)
          : this.file.derive('member', [holder, key], expectation);
      typed = { value, target: `${rules}.having(${holder}, ${key})[${key}]`, isProperty: true };
    }
    return typed;
  }
}
