import { isObject, refuse } from '../../support/arguments.js';
import { classifyControl } from '../engine/control-kind.js';
import {
  ConversionError,
  subjects,
  type Converter,
  type ConverterContext,
  type Subject,
} from './converter.js';
import { plainText } from './plain-text.js';
import { inEnglish, type Problem } from './refusals.js';

const MAX_QUOTED = 20;

/** How one locale and argument write and read a value. It keeps its `Intl` formatters. */
export interface Notation<T> {
  /** With `editable`, the text is one that `read` takes back. */
  write(value: T, editable: boolean): string;
  /** Takes plain text. */
  read(text: string): T | Problem;
  /** What an English message calls the value. */
  noun: string;
  /** The value that a refusal shows as its example. */
  example: T;
}

/**
 * Makes a converter from a notation. Its argument holds a locale and other words, in any order.
 * Sorted, the others must match `settings`, whose groups go to `create`. When they do not, or
 * `create` gives nothing, the error shows `usage`.
 */
export function intlConverter<T extends number | Date>(
  subject: Subject,
  usage: string,
  settings: RegExp,
  create: (locale: string | undefined, settings: (string | undefined)[]) => Notation<T> | undefined,
): Required<Converter<T | null>> {
  // Keyed by text from templates, and holding no element or value.
  const notations = new Map<string, Notation<T>>();

  function notationFor({ argument = '', locale }: ConverterContext): Notation<T> {
    const key = `${locale};${argument}`;
    let notation = notations.get(key);
    if (!notation) {
      const words = argument.match(/[^\s:]+/g) ?? [];
      // Some currency codes, such as RON and BAM, are also the codes of languages.
      const chosen = words.find((word) => !/^[A-Z]{3}$/.test(word) && supported(word));
      const rest = words.filter((word) => word !== chosen).sort();
      const tag = supported(chosen ?? locale) ?? supported(/[a-z]+/i.exec(locale)?.[0] ?? '');
      const match = settings.exec(rest.join(' '));
      notation =
        (match && create(tag, match.slice(1))) ??
        refuse('invalid-binding', "The converter's argument", `like "${usage}"`, argument);
      notations.set(key, notation);
    }
    return notation;
  }

  const converter: Required<Converter<T | null>> = {
    format(value, context) {
      const notation = notationFor(context);
      return value || value === 0 ? notation.write(value, isEditable(context.element)) : '';
    },
    parse(text, context) {
      const notation = notationFor(context);
      const plain = plainText(text);
      const result = plain ? notation.read(plain) : null;
      if (isProblem(result)) throw refusalOf(result, text, notation);
      return result;
    },
  };
  subjects.set(converter, subject);
  return converter;
}

/** Whether people can change the element's text. A custom element is taken for a control. */
function isEditable(element: Element): boolean {
  const kind = classifyControl(element);
  return !!kind && (kind !== 'editable' || element.getAttribute('contenteditable') !== 'false');
}

function isProblem(result: number | Date | Problem | null): result is Problem {
  return isObject(result) && 'reason' in result;
}

function refusalOf<T>(problem: Problem, text: string, notation: Notation<T>): ConversionError {
  const quoted = 'found' in problem ? { ...problem, found: asTyped(problem.found, text) } : problem;
  const { reason, ...details } = quoted;
  const example = notation.write(notation.example, true);
  const message = `${inEnglish(quoted, notation.noun)}. Example: ${example}`;
  return new ConversionError(reason, message, { ...details, text, example });
}

/** The start of a word of plain text, with the case and accents that it has in `text`. */
function asTyped(word: string, text: string): string {
  const typed = text.match(/[\p{L}\p{M}]+/gu)?.find((one) => plainText(one) === word) ?? word;
  return [...typed].slice(0, MAX_QUOTED).join('');
}

function supported(tag: string): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}
