import { isCommand } from '../../commands/command.js';
import { classOf, isMap } from '../../model/data.js';
import { readProperty, type PropertyRef } from '../../model/property-ref.js';
import { describe, isObject, refuse } from '../../support/arguments.js';
import { inheritedDescriptor, isUnsafeName } from '../../support/property-names.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { Converter } from '../converters/converter.js';
import type { ControlParts } from '../forms/access.js';
import { inspector, namesOf, type InspectionOptions, type Reporter } from './inspection.js';
import { pathStart } from './path-start.js';
import type { Scope } from './scope.js';
import { startsAtEvent, type Pair, type Path, type Step, type Term } from './syntax.js';

export const parentHint = 'Inside each and with, paths start at the item: try $parent.';

/** Only an event's arguments are given `event`. */
export type Read<T = unknown> = (scope: Scope, event?: EventValues) => T;

export interface EventValues {
  readonly $event: Event;
  readonly $value: unknown;
}

/** An `each` or a `with` around a binding. */
export interface Level {
  /** For an `each`, reads its list from the scope around it. */
  readonly list?: Read;
  /** For an `each` with a key other than `$index`, reads it from an item's scope. */
  readonly key?: Read;
  readonly keyedByIndex?: boolean;
}

/** What is known of a binding's surroundings before there is an element for it. */
export interface Surroundings {
  /**
   * Has the names of the view model. For a child view it is a stand-in with no values, so take the
   * view model itself from `rootScope`.
   */
  readonly viewModel: object;
  readonly converters: Readonly<Record<string, Converter>>;
  readonly controls: ControlParts;
  /** From the outside in. */
  readonly levels: readonly Level[];
  /** Whether paths may start at `$event` and `$value`. */
  readonly atEvent?: boolean;
  /** Whether the root is a child that `view` shows. */
  readonly inChildView?: boolean;
  /** That of the attribute. Without one, paths are not inspected for silent mistakes. */
  readonly reporter?: Reporter;
}

interface Resolved {
  /** Gives the value that `steps` start at. */
  readonly start: Read;
  readonly steps: readonly Step[];
  readonly isRoot?: boolean;
  /** For a bare `$item` of a list keyed by `$index`, its place in that list. */
  readonly listEntry?: Read<PropertyRef>;
}

/**
 * Compiles a term. A path that meets `null` part-way gives `undefined`.
 *
 * `isShown` says that the page follows the value, which should then be observable.
 */
export function reader(term: Term, around: Surroundings, { isShown = false } = {}): Read {
  if ('literal' in term) return () => term.literal;
  const { start, steps, isRoot } = resolve(term, around);
  const isBound = isRoot && !around.inChildView && steps.length === 1;
  return follow(start, steps, around, { isShown, isBound });
}

/** Compiles a pair's term, and if brackets follow it, the call of the method that it leads to. */
export function callReader({ term, args }: Pair, around: Surroundings): Read {
  if (!args || 'literal' in term) return reader(term, around, { isShown: true });
  const isBare = !resolve(term, around).steps.length;
  const read = reader(term, around);
  const locate = isBare ? undefined : locator(term, around);
  const readArgs = args.map((argument) => reader(argument, around));
  return (scope) => {
    const property = locate?.(scope);
    if (property && property.holder == null) return undefined;
    const method = property ? readProperty(property) : read(scope);
    if (typeof method === 'function') {
      const values = readArgs.map((readArg) => readArg(scope));
      return Reflect.apply(method, property?.holder, values) as unknown;
    }
    // Empty brackets after a field, which is how Knockout reads one, change nothing.
    if (!args.length) return method;
    const hint = around.levels.length ? parentHint : 'Remove the brackets.';
    fail('invalid-binding', `"${term.path.at(-1)}" is ${describe(method)}, not a method. ${hint}`);
  };
}

/** Compiles a term to the property that holds its value. */
export function locator(
  term: Term,
  around: Surroundings,
  { checked = true } = {},
): Read<PropertyRef> {
  const resolved = 'path' in term ? resolve(term, around, { checked }) : undefined;
  const last = resolved?.steps.at(-1);
  if (resolved && last) {
    const within = checked ? around : { ...around, reporter: undefined };
    const holderOf = follow(resolved.start, resolved.steps.slice(0, -1), within);
    if ('key' in last) {
      const keyOf = reader(last.key, around);
      return (scope) => locateKey(holderOf(scope), keyOf(scope));
    }
    const inspect = within.reporter && inspector(last.name, within.reporter);
    return (scope) => {
      const holder = holderOf(scope);
      inspect?.(holder);
      return { holder, key: last.name };
    };
  }
  if (resolved?.listEntry) return resolved.listEntry;
  fail(
    'invalid-binding',
    'It needs a property. To bind $item itself, give its each "key: $index".',
  );
}

/** Throws if a path starts at the view model, with a name that the view model lacks. */
export function checkFirstName(path: readonly string[], around: Surroundings): void {
  const { depth, steps } = pathStart(
    path.map((name) => ({ name, at: 0 })),
    around.levels,
  );
  if (!depth) checkRootName(steps[0], around);
}

function checkRootName(step: Step | undefined, { viewModel }: Surroundings): void {
  if (step && 'name' in step)
    checkName(step.name, viewModel, classOf(viewModel) ?? 'The view model');
}

function follow(
  start: Read,
  steps: readonly Step[],
  around: Surroundings,
  ofLast?: InspectionOptions,
): Read {
  return steps.reduce<Read>((holderOf, step) => {
    if ('key' in step) {
      const keyOf = reader(step.key, around);
      return (scope, event) => readKey(holderOf(scope, event), keyOf(scope, event));
    }
    const { name } = step;
    const { reporter } = around;
    const inspect = reporter && inspector(name, reporter, step === steps.at(-1) ? ofLast : {});
    return (scope, event) => {
      const holder = holderOf(scope, event) as Record<string, unknown> | null | undefined;
      const value = holder?.[name];
      // An item may have optional fields, but an async command has none.
      if (value === undefined && isCommand(holder) && 'cancelCommand' in holder) {
        checkName(name, holder, 'The command');
      }
      inspect?.(holder);
      return value;
    };
  }, start);
}

function checkName(name: string, holder: object, who: string): void {
  if (name in holder) return;
  fail('unknown-path', `${who} has no "${name}". ${suggest(name, namesOf(holder))}`);
}

function resolve(path: Path, around: Surroundings, { checked = true } = {}): Resolved {
  if (around.atEvent && startsAtEvent(path))
    return { start: (_, event) => event, steps: path.steps };
  const { levels } = around;
  const { depth, from, steps } = pathStart(path.steps, levels);
  const up = (scope: Scope): Scope => {
    for (let level = levels.length; level > depth; level--) scope = scope.parent!;
    return scope;
  };
  if (from === 'index') return { start: (scope) => up(scope).index, steps };
  if (checked && !depth) checkRootName(steps[0], around);
  const level = levels[depth - 1];
  return {
    start: (scope) => up(scope).item,
    steps,
    isRoot: !depth,
    listEntry: level?.keyedByIndex
      ? (scope) => ({ holder: level.list!(up(scope).parent!), key: up(scope).index })
      : undefined,
  };
}

/** The scope whose item is `$root`. */
export function rootScope(scope: Scope): Scope {
  return scope.parent ? rootScope(scope.parent) : scope;
}

function fail(code: 'unknown-path' | 'invalid-binding', message: string): never {
  throw new WeakbindError(code, message.trim());
}

// `holder[key]` in a path. The key may be text that a user typed, so it reaches a map's entries, and
// an object's own properties and accessors, but nothing that the object shares with others.

function readKey(holder: unknown, key: unknown): unknown {
  if (isMap(holder)) return holder.get(key);
  if (holder == null || key == null) return undefined;
  const name = toName(key);
  return isShared(holder, name) ? undefined : (holder as Record<PropertyKey, unknown>)[name];
}

function locateKey(holder: unknown, key: unknown): PropertyRef {
  if (isMap(holder)) return { holder, key, isEntry: true };
  if (holder == null || key == null) return { holder: undefined, key: String(key) };
  const name = toName(key);
  if (isShared(holder, name)) {
    const message = `The key "${String(name)}" would reach the object's prototype. Keep the entries in a Map.`;
    throw new WeakbindError('unsafe-binding', message);
  }
  return { holder, key: name };
}

function toName(key: unknown): PropertyKey {
  if (isObject(key)) {
    refuse('invalid-binding', 'A key', 'a string or a number', key, 'Use its id, or a Map.');
  }
  return typeof key === 'number' || typeof key === 'symbol' ? key : String(key);
}

function isShared(holder: object, name: PropertyKey): boolean {
  if (isUnsafeName(name)) return true;
  // `in` makes MobX track the key, so the binding sees an entry of that name arrive.
  if (!(name in Object(holder)) || Object.hasOwn(holder, name)) return false;
  const member = inheritedDescriptor(Object(holder) as object, name);
  return member ? 'value' in member : name in Object.prototype;
}
