import { attachList } from '../../lists/list.js';
import { toListing, type Listing } from '../../lists/listing.js';
import { valueOf, type Attach, type Declaration } from '../declaration.js';
import { isKeyedByIndex } from '../path-start.js';
import { callReader } from '../paths.js';
import { RowTemplate } from '../row-template.js';
import { Scope } from '../scope.js';
import type { Level, Read } from '../surroundings.js';

// A `<template>`'s content, shown as a list of any length, or of one row at most.

export const noRows: Listing = { items: [], keys: [] };

export function each(declaration: Declaration): Attach {
  const { read, level } = listOf(declaration);
  return rows(declaration, read, { level, itemMayChange: !!declaration.key });
}

/** What a kind whose content is `each-item` lists, and the level that its rows are on. */
export function listOf(declaration: Declaration): { read: Read<Listing>; level: Level } {
  const { around, key } = declaration;
  const list = valueOf(declaration);
  if (isKeyedByIndex(key)) {
    return {
      read: (scope) => toListing(list(scope), (_, index) => index),
      level: { list, keyedByIndex: true },
    };
  }
  const keyOf = key && callReader(key, { ...around, levels: [...around.levels, { list }] });
  return {
    read: (scope) =>
      toListing(list(scope), keyOf && ((item, index) => keyOf(new Scope(item, scope, index)))),
    level: { list, key: keyOf },
  };
}

/** `key` and `reveal` do nothing themselves: the list beside them reads them. */
export function readByList(): undefined {}

export function withValue(declaration: Declaration): Attach {
  const value = valueOf(declaration);
  const read: Read<Listing> = (scope) => {
    const item = value(scope);
    return item == null ? noRows : oneRow(item);
  };
  return rows(declaration, read, { level: {}, itemMayChange: true });
}

export function ifTrue(declaration: Declaration): Attach {
  const value = valueOf(declaration, 'condition');
  return rows(declaration, (scope) => (value(scope) ? oneRow(true) : noRows));
}

/** Its key never changes, so the row stays when its item does. */
export function oneRow(item: unknown): Listing {
  return { items: [item], keys: [0] };
}

/** Without a `level`, rows stay in the scope around them. */
function rows(
  { element, around, compile }: Declaration,
  read: Read<Listing>,
  { level, itemMayChange }: { level?: Level; itemMayChange?: boolean } = {},
): Attach {
  const inside = level ? { ...around, levels: [...around.levels, level] } : around;
  let template: RowTemplate | undefined;
  return (binding, scope) =>
    attachList(
      binding,
      'before',
      () => read(scope),
      (item, index) => {
        template ??= new RowTemplate(element, inside, compile);
        const rowScope = level ? new Scope(item, scope, index, itemMayChange) : scope;
        return template.create(binding, rowScope, !!level);
      },
    );
}
