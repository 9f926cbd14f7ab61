import { converters } from '../dom/converters/built-in.js';
import { grammarsOf } from '../dom/template/declaration.js';
import type { Grammar, Grammars } from '../dom/template/grammar.js';
import { custom, virtual } from '../dom/template/grammars.js';
import { builtInKinds } from '../dom/template/kinds/built-in.js';

/** The names in the project's `TemplateRegistry`. */
export interface Registry {
  readonly converters: readonly string[];
  /** Those that are functions. */
  readonly bindings: readonly string[];
  /** The rest. Only `virtual` is one, under whatever name. */
  readonly readyMadeBindings: readonly string[];
}

const knownKinds: Grammars = { ...grammarsOf(builtInKinds), virtual };

/**
 * The bindings and converters that a project's templates may name. Only `tsc` can read the registry,
 * so the first run takes each unknown name on trust, and a second is needed only if that was wrong.
 */
export class Vocabulary {
  readonly #registry: Registry | undefined;
  readonly #kinds: Record<string, Grammar> = { ...knownKinds };
  readonly #converters = new Set(Object.keys(converters));
  readonly #trusted = { bindings: new Set<string>(), converters: new Set<string>() };

  constructor(registry?: Registry) {
    this.#registry = registry;
    for (const name of registry?.converters ?? []) this.#converters.add(name);
    for (const name of registry?.bindings ?? []) this.#kinds[name] = custom;
    for (const name of registry?.readyMadeBindings ?? []) this.#kinds[name] = virtual;
  }

  get kinds(): Grammars {
    return this.#kinds;
  }

  get converters(): string[] {
    return [...this.#converters];
  }

  /** Says that a template uses these names. */
  meet(binding: string, used: readonly string[]): void {
    if (this.#registry) return;
    if (!(binding in this.#kinds)) {
      this.#kinds[binding] = custom;
      this.#trusted.bindings.add(binding);
    }
    for (const converter of used.filter((name) => !this.#converters.has(name))) {
      this.#converters.add(converter);
      this.#trusted.converters.add(converter);
    }
  }

  /** The built-in converter of this name, unless the project has its own. */
  builtInConverter(name: string): (typeof converters)[keyof typeof converters] | undefined {
    const isBuiltIn = Object.hasOwn(converters, name) && !this.#registry?.converters.includes(name);
    return isBuiltIn ? converters[name as keyof typeof converters] : undefined;
  }

  /** Whether the templates were read as they would have been with this registry. */
  agreesWith({ converters: ownConverters, bindings, readyMadeBindings }: Registry): boolean {
    return (
      [...this.#trusted.bindings].every((name) => bindings.includes(name)) &&
      [...this.#trusted.converters].every((name) => ownConverters.includes(name)) &&
      !bindings.some((name) => Object.hasOwn(knownKinds, name)) &&
      !ownConverters.some((name) => Object.hasOwn(converters, name)) &&
      readyMadeBindings.every((name) => name === 'virtual')
    );
  }
}
