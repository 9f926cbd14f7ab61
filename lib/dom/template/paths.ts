import { isCommand } from '../../commands/command.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Converter } from '../converters/converter.js';
import type { PropertyRef } from '../forms/property-ref.js';
import type { Scope } from './scope.js';
import type { Term } from './syntax.js';

export const parentHint = 'Inside each and with, paths start at the item: try $parent.';

export type Read<T = unknown> = (scope: Scope) => T;

/** An `each` or a `with` around a binding. */
export interface Level {
  /** For an `each`, reads its list from the scope around it. */
  readonly list?: Read;
  readonly keyedByIndex?: boolean;
}

/** What is known of a binding's surroundings before there is an element for it. */
export interface Surroundings {
  readonly viewModel: object;
  readonly converters: Readonly<Record<string, Converter>>;
  /** From the outside in. */
  readonly levels: readonly Level[];
}

interface Resolved {
  /** Gives the value that `names` start at. */
  readonly start: Read;
  readonly names: readonly string[];
  /** For a bare `$item` of a list keyed by `$index`, its place in that list. */
  readonly listEntry?: Read<PropertyRef>;
}

/** Compiles a term. A path that meets `null` part-way gives `undefined`. */
export function reader(term: Term, around: Surroundings): Read {
  if ('literal' in term) return () => term.literal;
  const { start, names } = resolve(term.path, around, true);
  return follow(start, names);
}

/** Compiles a term to the property that holds its value. */
export function locator(
  term: Term,
  around: Surroundings,
  { checked = true } = {},
): Read<PropertyRef> {
  const resolved = 'path' in term ? resolve(term.path, around, checked) : undefined;
  const key = resolved?.names.at(-1);
  if (resolved && key !== undefined) {
    const holderOf = follow(resolved.start, resolved.names.slice(0, -1));
    return (scope) => ({ holder: holderOf(scope), key });
  }
  if (resolved?.listEntry) return resolved.listEntry;
  fail(
    'invalid-binding',
    'It needs a property. To bind $item itself, give its each "key: $index".',
  );
}

/** Throws if a path starts at the view model, with a name that the view model lacks. */
export function checkFirstName(path: readonly string[], around: Surroundings): void {
  resolve(path, around, true);
}

function follow(start: Read, names: readonly string[]): Read {
  return (scope) => {
    let value = start(scope);
    for (const name of names) {
      const holder = value as Record<string, unknown> | null | undefined;
      value = holder?.[name];
      // An item may have optional fields, but an async command has none.
      if (value === undefined && isCommand(holder) && 'cancelCommand' in holder) {
        checkName(name, holder, 'The command');
      }
    }
    return value;
  };
}

function checkName(name: string, holder: object, who: string): void {
  if (name in holder) return;
  fail('unknown-path', `${who} has no "${name}". ${suggest(name, namesOf(holder))}`);
}

function resolve(
  path: readonly string[],
  { viewModel, levels }: Surroundings,
  checked: boolean,
): Resolved {
  const names = [...path];
  let depth = levels.length;
  if (names[0] === '$root') {
    depth = 0;
    names.shift();
  }
  for (; names[0] === '$parent'; names.shift()) {
    if (!depth)
      fail('unknown-path', 'There is no $parent here: it is for use inside each and with.');
    depth--;
  }
  const up = (scope: Scope): Scope => {
    for (let level = levels.length; level > depth; level--) scope = scope.parent!;
    return scope;
  };

  if (names[0] === '$index') {
    depth = levels.slice(0, depth).findLastIndex((level) => level.list) + 1;
    if (!depth) fail('unknown-path', 'There is no $index here: it is for use inside each.');
    return { start: (scope) => up(scope).index, names: names.slice(1) };
  }
  if (names[0] === '$item') names.shift();
  const [first] = names;
  if (checked && !depth && first !== undefined) {
    checkName(first, viewModel, classOf(viewModel) ?? 'The view model');
  }
  const level = levels[depth - 1];
  return {
    start: (scope) => up(scope).item,
    names,
    listEntry: level?.keyedByIndex
      ? (scope) => ({ holder: level.list!(up(scope).parent!), key: up(scope).index })
      : undefined,
  };
}

/** The name of an object's class, unless it is a plain object. */
export function classOf(object: object): string | undefined {
  const name = object.constructor?.name;
  return name && name !== 'Object' ? name : undefined;
}

function namesOf(object: object): string[] {
  const prototype = Object.getPrototypeOf(object) as object | null;
  const inherited = prototype && Object.getPrototypeOf(prototype) ? namesOf(prototype) : [];
  return [...Object.getOwnPropertyNames(object), ...inherited].filter(
    (name) => !/^(constructor$|__)/.test(name),
  );
}

function fail(code: 'unknown-path' | 'invalid-binding', message: string): never {
  throw new WeakbindError(code, message.trim());
}
