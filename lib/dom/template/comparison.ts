import { originalOf } from '../../model/originals.js';
import type { Read } from './surroundings.js';
import type { Comparison, Term } from './syntax.js';

/** Compiles `left == right` or `left != right`. A draft's stand-in equals its original. */
export function comparisonReader(
  { left, operator, right }: Comparison,
  compile: (term: Term) => Read,
): Read<boolean> {
  const readLeft = compile(left);
  const readRight = compile(right);
  return (scope, extras) => {
    const isSame = originalOf(readLeft(scope, extras)) === originalOf(readRight(scope, extras));
    return operator === '==' ? isSame : !isSame;
  };
}
