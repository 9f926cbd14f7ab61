import { refuse } from '../support/arguments.js';

/** A kind of message that needs no class, with a payload of type `T`. Made by `defineTopic`. */
export interface Topic<T = void> {
  readonly name: string;
  /** For the compiler alone: there is no such property at run time. */
  readonly '~types': { payload: (payload: T) => T };
}

/** A question of type `Q` that has answers of type `A`. Made by `defineQuery`. */
export interface Query<Q, A> {
  readonly name: string;
  /** For the compiler alone: there is no such property at run time. */
  readonly '~types': { question: (question: Q) => Q; answer: (answer: A) => A };
}

/** What a handler listens to: a topic, or a class along with its subclasses. */
export type MessageType<M> = Topic<M> | (abstract new (...args: never) => M);

/** A topic or a query. MobX copies no class instance and Vue proxies nothing frozen. */
export class Token {
  constructor(
    readonly name: string,
    readonly isQuery: boolean,
  ) {
    if (typeof name !== 'string') refuse('invalid-argument', 'name', 'a string', name);
    Object.freeze(this);
  }
}

/**
 * Makes a topic. Topics compare by identity, so define each once and export it.
 *
 * @example
 * ```ts
 * export const themeChanged = defineTopic<'light' | 'dark'>('themeChanged');
 * ```
 */
export function defineTopic<T = void>(name: string): Topic<T> {
  return new Token(name, false) as unknown as Topic<T>;
}

/**
 * Makes a query. Queries compare by identity, so define each once and export it.
 *
 * @example
 * ```ts
 * export const confirm = defineQuery<string, boolean>('confirm');
 * ```
 */
export function defineQuery<Q, A>(name: string): Query<Q, A> {
  return new Token(name, true) as unknown as Query<Q, A>;
}

/** The remedy for a bad type or message. */
export function hintFor(value: unknown): string {
  return value === undefined ? 'Look for a circular import.' : '';
}

export function checkMessageType(type: unknown): asserts type is Token | { prototype: object } {
  const isTopic = type instanceof Token && !type.isQuery;
  const isClass = typeof type === 'function' && !!type.prototype;
  if (!isTopic && !isClass) {
    refuse('invalid-message-type', 'type', 'a class or a topic', type, hintFor(type));
  }
}

/** What the handlers of a type are kept under: the topic itself, or the class's prototype. */
export function keyOfType(type: unknown): object {
  checkMessageType(type);
  return type instanceof Token ? type : type.prototype;
}

export function keyOfQuery(query: unknown): object {
  if (query instanceof Token && query.isQuery) return query;
  refuse('invalid-message-type', 'query', 'made by defineQuery', query, hintFor(query));
}
