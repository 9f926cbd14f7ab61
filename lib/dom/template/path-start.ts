import { WeakbindError } from '../../support/weakbind-error.js';
import type { Pair, Step } from './syntax.js';

/** Where a path starts, once its `$root`, `$parent`, `$item` and `$index` have been followed. */
export interface PathStart {
  /** 0 for the view model, and otherwise the number of the level, from the outside in. */
  readonly depth: number;
  /** That level's item, or the item's place in its list. */
  readonly from: 'item' | 'index';
  /** The steps that are left. */
  readonly steps: readonly Step[];
}

/**
 * Needs no view model, so the template checker calls it too.
 *
 * @param levels - The `each` and `with` around the path, from the outside in. An `each` has a `list`.
 */
export function pathStart(
  path: readonly Step[],
  levels: readonly { readonly list?: unknown }[],
): PathStart {
  const steps = [...path];
  const take = (name: string): boolean => {
    const [step] = steps;
    const isNext = !!step && 'name' in step && step.name === name;
    if (isNext) steps.shift();
    return isNext;
  };

  let depth = take('$root') ? 0 : levels.length;
  while (take('$parent')) {
    if (!depth)
      fail(
        'There is no $parent here: it is for use inside each and with, and never leaves a view.',
      );
    depth--;
  }
  if (take('$index')) {
    depth = levels.slice(0, depth).findLastIndex((level) => level.list) + 1;
    if (!depth) fail('There is no $index here: it is for use inside each.');
    return { depth, from: 'index', steps };
  }
  take('$item');
  return { depth, from: 'item', steps };
}

/** Whether a list's `key` is `$index`, which makes its `$item` a property that can be written. */
export function isKeyedByIndex(key: Pair | undefined): boolean {
  return !!key && 'path' in key.term && key.term.path.join() === '$index';
}

function fail(message: string): never {
  throw new WeakbindError('unknown-path', message);
}
