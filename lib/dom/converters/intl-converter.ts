import { refuse } from '../../support/arguments.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Converter, ConverterContext } from './converter.js';
import { plainText } from './plain-text.js';

/** How one locale and argument write and read a value. It keeps its `Intl` formatters. */
export interface Notation<T> {
  /** With `editable`, the text is one that `read` takes back. */
  write(value: T, editable: boolean): string;
  /** Takes plain text. Gives the value, or the cause of refusing it as a sentence. */
  read(text: string): T | string;
  /** The value that a refusal shows as its example. */
  example: T;
}

/**
 * Makes a converter from a notation. Its argument holds a locale and other words, in any order.
 * Sorted, the others must match `settings`, whose groups go to `create`. When they do not, or
 * `create` gives nothing, the error shows `usage`.
 */
export function intlConverter<T extends number | Date>(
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

  return {
    format(value, context) {
      const notation = notationFor(context);
      const editable = /^input|^textarea|^select|-/.test(context.element.localName);
      return value || value === 0 ? notation.write(value, editable) : '';
    },
    parse(text, context) {
      const notation = notationFor(context);
      const plain = plainText(text);
      const result = plain ? notation.read(plain) : null;
      if (typeof result !== 'string') return result;
      const example = notation.write(notation.example, true);
      throw new WeakbindError('conversion-failed', `${result}. Example: ${example}`);
    },
  };
}

function supported(tag: string): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}
