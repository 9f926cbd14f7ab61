import type { MarkupElement } from '../dom/engine/control-kind.js';
import { pathStart } from '../dom/template/path-start.js';
import { unknownConverter } from '../dom/template/surroundings.js';
import {
  startsAtEvent,
  type Comparison,
  type Expression,
  type Path,
  type Step,
  type Term,
} from '../dom/template/syntax.js';
import { rules, type Expectation, type GeneratedFile } from './generated-file.js';
import type { Excerpt, Span } from './source-text.js';
import type { Vocabulary } from './vocabulary.js';
import { typeName, wordFinding } from './wording.js';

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
  /** What each `if` and `else` around it has found out, by the `place` of a path. */
  readonly narrowed?: ReadonlyMap<string, string>;
  /** For the arguments of an event. */
  readonly event?: { readonly $event: string; readonly $value: string };
}

export interface Typed {
  readonly value: string;
  /** For a path that ends in a name, code that can be assigned to. */
  readonly target?: string;
  /** Whether it is a property, and so could be written: not a literal, `$index`, or a bare `$item`. */
  readonly isProperty: boolean;
  /** For a path of names, a text that is the same however the path reaches its level. */
  readonly place?: string | undefined;
  /** For the last step of a path, the object that it is read from, and its name unless it is a key. */
  readonly holder?: Typed;
  readonly name?: string;
}

export const anything = `${rules}.anything`;
/** An `EventTarget` by its type, but any element in fact. */
const eventTargets = ['target', 'currentTarget', 'relatedTarget', 'submitter'];

/** Turns the terms of one `data-bind` attribute into checks. */
export class TermTranslator {
  constructor(
    readonly file: GeneratedFile,
    readonly attribute: Excerpt,
    readonly element: MarkupElement,
    readonly vocabulary: Vocabulary,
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
      this.#compare(term, scope);
      return { value: `${rules}.samples.boolean`, isProperty: false };
    }
    if ('values' in term) {
      for (const value of term.values) this.#show(value, scope);
      return { value: `${rules}.samples.text`, isProperty: false };
    }
    if (scope.event && startsAtEvent(term)) return this.#eventPath(term, scope);
    const { depth, from, steps } = pathStart(term.steps, scope.levels);
    if (from === 'index') return this.#follow(startAt(`${rules}.samples.number`), steps, scope);
    const level = scope.levels[depth - 1];
    const place = String(depth);
    const value = scope.narrowed?.get(place) ?? level?.item ?? scope.root;
    const start = { value, place, isProperty: !!level?.keyedByIndex };
    const mayLackParent = !!level && steps.length === term.steps.length;
    return this.#follow(start, steps, scope, mayLackParent);
  }

  /** An expression's term, or if brackets follow it, the result of the call. */
  read(expression: Expression, scope: TypeScope): Typed {
    const { term, args } = expression;
    const typed = this.term(term, scope);
    if (!args) return typed;
    const callee = args.length
      ? this.file.derive('method', [typed.value], this.about(term))
      : `${rules}.methodOrField(${typed.value})`;
    return startAt(this.call(callee, expression, scope));
  }

  /** Checks that an expression's converter takes `value`, and gives the converter's name as code. */
  convert(expression: Expression, value: string): string | undefined {
    const { converter: name, converterArgument: argument } = expression;
    if (name === undefined) return undefined;
    const known = this.vocabulary.converters;
    if (!known.includes(name)) throw unknownConverter(name, known);
    // The converter itself judges its argument.
    const context = { argument, locale: 'en', element: this.element as Element };
    this.vocabulary.builtInConverter(name)?.format(null, context);
    const code = JSON.stringify(name);
    const mismatch = (wanted: string): string => `the converter "${name}" takes ${wanted}.`;
    this.suits(expression, value, `${rules}.formatted[${code}]`, mismatch);
    return code;
  }

  /** Checks that an expression's `value` could be what `wanted` is. `mismatch` ends the message. */
  suits(
    { term, negate }: Expression,
    value: string,
    wanted: string,
    mismatch: (wanted: string) => string,
    onlyIf?: Expectation['onlyIf'],
  ): void {
    const written = `${negate ? '!' : ''}${this.textOf(term)}`;
    this.file.check('suits', [value, wanted], {
      span: this.spanOf(term),
      word: ({ first, second }) =>
        `"${written}" has the type ${typeName(first)}, but ${mismatch(typeName(second))}`,
      onlyIf,
    });
  }

  /** Checks the arguments of an expression against `callee`, and gives the result. */
  call(callee: string, { term, args = [] }: Expression, scope: TypeScope): string {
    args.forEach((argument, at) => {
      const { value } = this.term(argument, scope);
      this.file.check('argument', [callee, `${at}`, value], this.about(argument));
    });
    const blanks = args.map(() => `${rules}.never`).join(', ');
    return this.file.derive('call', [callee, `[${blanks}]`], this.about(term));
  }

  #compare(comparison: Comparison, scope: TypeScope): void {
    const sides = [comparison.left, comparison.right];
    const values = sides.map((side) => this.term(side, scope).value);
    const isNull = (side: Term): boolean => 'literal' in side && side.literal === null;
    if (sides.some(isNull)) {
      const other = isNull(comparison.left) ? 1 : 0;
      this.file.check('nullable', [values[other]!], this.about(sides[other]!));
    } else {
      this.file.check('comparable', values, this.about(comparison));
    }
  }

  /** A value in `$'…'`. */
  #show(expression: Expression, scope: TypeScope): void {
    const { term, negate } = expression;
    const { value } = this.read(expression, scope);
    if (this.convert(expression, negate ? `${rules}.samples.boolean` : value)) return;
    this.file.check(negate ? 'notMethod' : 'text', [value], this.about(term));
  }

  #eventPath({ steps: [{ name }, ...steps] }: Path, scope: TypeScope): Typed {
    const { $event, $value } = scope.event!;
    const [next] = steps;
    if (name === '$value') return this.#follow(startAt($value), steps, scope);
    if (!next) return { value: $event, isProperty: false };
    if ('name' in next && eventTargets.includes(next.name))
      return this.#follow(startAt(anything), steps, scope);
    return this.#follow(startAt(`${rules}.eventWithMembers(${$event})`), steps, scope);
  }

  #follow(start: Typed, steps: readonly Step[], scope: TypeScope, mayLackParent = false): Typed {
    return steps.reduce((holder, step, at): Typed => {
      if ('key' in step) {
        const key = this.term(step.key, scope).value;
        const value = this.file.derive('entry', [holder.value, key], this.about(step.key));
        return { value, isProperty: true, holder };
      }
      const { name } = step;
      const key = JSON.stringify(name);
      const expectation: Expectation = {
        span: this.attribute.span(step.at, name.length),
        word: (finding) => wordFinding(finding, name),
        // All that follows a type that was not resolved is unresolved too.
        unless: at ? this.file.lineOf(holder.value) : undefined,
      };
      const declared =
        mayLackParent && !at
          ? this.file.derive('itemMember', [holder.value, key, scope.root], expectation)
          : this.file.derive('member', [holder.value, key], expectation);
      const place = holder.place && `${holder.place}.${name}`;
      const value = (place && scope.narrowed?.get(place)) ?? declared;
      const target = `${rules}.having(${holder.value}, ${key})[${key}]`;
      return { value, target, isProperty: true, place, holder, name };
    }, start);
  }
}

function startAt(value: string): Typed {
  return { value, isProperty: false };
}
