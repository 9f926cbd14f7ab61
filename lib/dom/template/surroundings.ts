import { hint } from '../../support/explanations.js';
import { suggest } from '../../support/suggest.js';
import { WeakbindError } from '../../support/weakbind-error.js';
import type { PropertyRef } from '../../model/property-ref.js';
import type { CustomBinding } from '../behaviours/custom-binding.js';
import type { Conversion } from '../converters/conversion.js';
import type { Converter } from '../converters/converter.js';
import type { Binding } from '../engine/binding.js';
import type { ControlParts } from '../forms/access.js';
import type { Reporter } from './inspection.js';
import type { Scope } from './scope.js';
import type { Comparison, Expression, Interpolation, Pair, Term } from './syntax.js';

/** A compiled term. All the rows of a template share it. */
export type Read<T = unknown> = (scope: Scope, extras?: Extras) => T;

/** What only some terms need, beside their scope. */
export interface Extras {
  /** For the arguments of an event. */
  readonly $event?: Event;
  readonly $value?: unknown;
  /** For the converters in `$'…'`, which follow its element's locale. */
  readonly binding?: Binding<Element>;
}

/** An `each` or a `with` around a binding. */
export interface Level {
  /** For an `each`, reads its list from the scope around it. */
  readonly list?: Read;
  /** For an `each` with a key other than `$index`, reads it from an item's scope. */
  readonly key?: Read;
  readonly keyedByIndex?: boolean;
}

type Converters = Readonly<Record<string, Converter>>;

/** The code that only some markup needs. To read a part that `link` has left out throws. */
export interface BuiltIn {
  readonly converters: Converters;
  readonly controls: ControlParts;
  readonly syntax: {
    readonly Conversion: typeof Conversion;
    /** Absent where no template can have had rows. */
    readonly removeLeftovers?: (template: Node) => void;
    readonly readKey: (holder: unknown, key: unknown) => unknown;
    readonly locateKey: (holder: unknown, key: unknown) => PropertyRef;
    readonly compileCustom: (
      pair: PlacedPair,
      custom: CustomBinding<unknown, Element>,
    ) => (binding: Binding<Element>, scope: Scope) => void;
    readonly comparisonReader: (term: Comparison, compile: (side: Term) => Read) => Read<boolean>;
    readonly interpolationReader: (
      term: Interpolation,
      around: Surroundings,
      compile: (value: Expression) => Read,
      whole: Expression | undefined,
    ) => Read;
  };
}

/** What is known of a binding's surroundings before there is an element for it. */
export interface Surroundings {
  /**
   * Has the names of the view model. For a child view it is a stand-in with no values, so take the
   * view model itself from `rootScope`.
   */
  readonly viewModel: object;
  /** The user's own. */
  readonly converters: Converters;
  readonly builtIn: BuiltIn;
  /** From the outside in. */
  readonly levels: readonly Level[];
  /** Whether paths may start at `$event` and `$value`. */
  readonly atEvent?: boolean;
  /** Whether the root is a child that `view` shows. */
  readonly inChildView?: boolean;
  /** That of the attribute. Without one, paths are not inspected for silent mistakes. */
  readonly reporter?: Reporter;
}

export type PlacedPair = Pair & { readonly around: Surroundings };

export function converterOf({
  converter: name,
  around,
}: Expression & { around: Surroundings }): Converter | undefined {
  if (name === undefined) return undefined;
  const tables = [around.converters, around.builtIn.converters];
  const table = tables.find((it) => Object.hasOwn(it, name));
  if (table) return table[name];
  throw unknownConverter(name, tables.flatMap(Object.keys));
}

export function unknownConverter(name: string, known: readonly string[]): WeakbindError {
  const message = `There is no converter "${name}".${hint(suggest(name, known))}`;
  return new WeakbindError('unknown-converter', message);
}
