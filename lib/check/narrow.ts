import type { Term } from '../dom/template/syntax.js';
import { rules } from './generated-file.js';
import type { TermTranslator, TypeScope } from './translate-term.js';

/**
 * The scope in which a condition is known to hold, or not to. As in TypeScript, `shape.kind == 'circle'`
 * narrows both `shape.kind` and `shape`. Only a comparison of a path with a literal tells anything.
 */
export function narrow(
  terms: TermTranslator,
  condition: Term,
  holds: boolean,
  scope: TypeScope,
): TypeScope {
  if (!('operator' in condition)) return scope;
  const { left, operator, right } = condition;
  const [path, other] = 'literal' in left ? [right, left] : [left, right];
  const { value, place, holder, name } = terms.term(path, scope);
  if (!place || !('literal' in other)) return scope;

  const { file } = terms;
  const facts = `${JSON.stringify(other.literal)}, ${holds === (operator === '==')}`;
  const narrowed = new Map(scope.narrowed);
  narrowed.set(place, file.constant(`${rules}.narrow(${value}, ${facts})`));
  if (holder?.place) {
    const members = `${rules}.narrowBy(${holder.value}, ${JSON.stringify(name)}, ${facts})`;
    narrowed.set(holder.place, file.constant(members));
  }
  return { ...scope, narrowed };
}
