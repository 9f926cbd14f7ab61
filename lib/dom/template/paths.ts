import { isCommand } from '../../commands/command.js';
import { classOf } from '../../model/data.js';
import { readProperty, type PropertyRef } from '../../model/property-ref.js';
import { describe } from '../../support/arguments.js';
import { explains, hint } from '../../support/explanations.js';
import { suggestNear } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import { inspector, namesOf, type InspectionOptions } from './inspection.js';
import { pathStart } from './path-start.js';
import type { Scope } from './scope.js';
import type { Read, Surroundings } from './surroundings.js';
import { startsAtEvent, type Expression, type Path, type Step, type Term } from './syntax.js';

export const parentHint = 'Inside each and with, paths start at the item: try $parent.';

interface Resolved {
  /** Gives the value that `steps` start at. */
  readonly start: Read;
  readonly steps: readonly Step[];
  readonly isRoot?: boolean;
  /** For a bare `$item` of a list keyed by `$index`, its place in that list. */
  readonly listEntry?: Read<PropertyRef>;
}

interface ReaderOptions {
  /** Whether the page follows the value, which should then be observable. */
  readonly isShown?: boolean;
  /** The expression whose whole term this is. */
  readonly whole?: Expression;
}

/** Compiles a term. A path that meets `null` part-way gives `undefined`. */
export function reader(
  term: Term,
  around: Surroundings,
  { isShown, whole }: ReaderOptions = {},
): Read {
  if ('literal' in term) return () => term.literal;
  if ('operator' in term)
    return around.builtIn.syntax.comparisonReader(term, (side) =>
      reader(side, around, { isShown }),
    );
  if ('values' in term) {
    return around.builtIn.syntax.interpolationReader(
      term,
      around,
      (value) => callReader(value, around),
      whole,
    );
  }
  const { start, steps, isRoot } = resolve(term, around);
  const isBound = isRoot && !around.inChildView && steps.length === 1;
  return follow(start, steps, around, { isShown, isBound });
}

/** Compiles an expression's term, and if brackets follow it, the call of the method that it leads to. */
export function callReader(whole: Expression, around: Surroundings): Read {
  const { term, args } = whole;
  if (!args || !('path' in term)) return reader(term, around, { isShown: true, whole });
  const isBare = !resolve(term, around).steps.length;
  const read = reader(term, around);
  const locate = isBare ? undefined : locator(term, around);
  const readArgs = args.map((argument) => reader(argument, around));
  return (scope, extras) => {
    const property = locate?.(scope, extras);
    if (property && property.holder == null) return undefined;
    const method = property ? readProperty(property) : read(scope, extras);
    if (typeof method === 'function') {
      const values = readArgs.map((readArg) => readArg(scope, extras));
      return Reflect.apply(method, property?.holder, values) as unknown;
    }
    // Empty brackets after a field, which is how Knockout reads one, change nothing.
    if (!args.length) return method;
    fail(
      'invalid-binding',
      `"${term.path.at(-1)}" is ${describe(method)}, not a method.${hint(around.levels.length ? parentHint : 'Remove the brackets.')}`,
    );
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
      const [keyOf, { locateKey }] = [reader(last.key, around), around.builtIn.syntax];
      return (scope, extras) => locateKey(holderOf(scope, extras), keyOf(scope, extras));
    }
    const inspect = explains ? inspector(last.name, within.reporter) : undefined;
    return (scope, extras) => {
      const holder = holderOf(scope, extras);
      inspect?.(holder);
      return { holder, key: last.name };
    };
  }
  if (resolved?.listEntry) return resolved.listEntry;
  fail('invalid-binding', `It needs a property.${hint(propertyHint(term))}`);
}

/** The remedy for a term that a binding would write to, and that is no property. */
export function propertyHint(term: Term): string {
  return 'operator' in term || 'values' in term
    ? 'To only show this, use prop, as in "prop.checked".'
    : 'To bind $item itself, give its each "key: $index".';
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
      const [keyOf, { readKey }] = [reader(step.key, around), around.builtIn.syntax];
      return (scope, extras) => readKey(holderOf(scope, extras), keyOf(scope, extras));
    }
    const { name } = step;
    const inspect = explains
      ? inspector(name, around.reporter, step === steps.at(-1) ? ofLast : {})
      : undefined;
    return (scope, extras) => {
      const holder = holderOf(scope, extras) as Record<string, unknown> | null | undefined;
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
  fail('unknown-path', `${who} has no "${name}".${hint(suggestNear(name, namesOf(holder)))}`);
}

function resolve(path: Path, around: Surroundings, { checked = true } = {}): Resolved {
  if (around.atEvent && startsAtEvent(path))
    return { start: (_, extras) => extras, steps: path.steps };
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
  throw new WeakbindError(code, message);
}
