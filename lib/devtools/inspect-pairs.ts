import type { Binding } from '../dom/engine/binding.js';
import { unshadowed } from '../dom/engine/unshadowed.js';
import type { Grammars } from '../dom/template/grammar.js';
import { callReader, reader } from '../dom/template/paths.js';
import { readAttribute, type CheckedPair } from '../dom/template/read-attribute.js';
import type { Scope } from '../dom/template/scope.js';
import type { Surroundings } from '../dom/template/surroundings.js';
import { pathsIn, type Path } from '../dom/template/syntax.js';

/** One `name: value` pair of a `data-bind` attribute. */
export interface InspectedBinding {
  /** The pair as it is written, such as `text: user.address.city`. */
  readonly source: string;
  /** What it reads now, before its converter. For `on` and `command`, the method or the command. */
  readonly value: unknown;
  /** Whether it has stopped following changes, until its element is next put in a document. */
  readonly asleep: boolean;
  /** The part of its path that is `null` or `undefined`, such as `user.address`, if more follows. */
  readonly stoppedAt: string | undefined;
  /** Only if it cannot be read: the mistake in it, or what a getter threw. */
  readonly error?: unknown;
}

/** What `compile` leaves on each binding that it starts. */
export interface Origin {
  /** The element itself, or in a template, the one that rows are copied from. */
  readonly element: Element;
  readonly around: Surroundings;
  readonly grammars: Grammars;
}

/** Reads a binding's attribute again, in the order in which it is written. Call it in an action. */
export function inspectPairs(binding: Binding): InspectedBinding[] {
  const { element, around, grammars } = binding.origin as Origin;
  // One that has left the document lets go of its sources at their next change, and shows none.
  const asleep = binding.isAsleep || (binding.seen && !unshadowed(binding.node).isConnected);
  const found: [at: number, InspectedBinding][] = [];
  const add = (text: string, at: number, reading: Partial<InspectedBinding>): void => {
    const source = text.trim();
    found.push([at, { source, value: undefined, asleep, stoppedAt: undefined, ...reading }]);
  };
  const onMistake = (error: unknown, text: string, at: number): void => add(text, at, { error });

  // With no reporter, reading warns of nothing.
  const quiet = { ...around, reporter: undefined };
  for (const pair of readAttribute(unshadowed(element), binding.attribute!, grammars, onMistake)) {
    try {
      add(pair.text, pair.markup.at, read(pair, quiet, binding.scope as Scope));
    } catch (error) {
      onMistake(error, pair.text, pair.markup.at);
    }
  }
  return found.sort(([a], [b]) => a - b).map(([, it]) => it);
}

function read(
  { grammar, markup }: CheckedPair,
  around: Surroundings,
  scope: Scope,
): Partial<InspectedBinding> {
  // A key has a value for each row, and none for the list.
  if (grammar.accepts === 'item-key') return {};
  // Brackets that are for an event call nothing now.
  const args = grammar.syntax.argument ? undefined : markup.args;
  const value = callReader({ ...markup, args }, around)(scope);
  const stop = pathsIn(markup.term)
    .flatMap(beginningsOf)
    .find((path) => reader(path, around)(scope) == null);
  const stoppedAt = stop?.path.map((it, at) => (at && it[0] !== '[' ? `.${it}` : it)).join('');
  return { value: markup.negate ? !value : value, stoppedAt };
}

/** `a` and `a.b`, for `a.b.c`. */
function beginningsOf({ steps: [first, ...rest], path, at }: Path): Path[] {
  return rest.map((_, count) => ({
    steps: [first, ...rest.slice(0, count)],
    path: path.slice(0, count + 1),
    at,
  }));
}
