import { expectTypeOf } from 'vitest';
import { AsyncCommand } from 'weakbind';

interface Row {
  id: number;
}
declare function remove(row: Row): Promise<string>;

class List {
  readonly remove = new AsyncCommand(this, remove, { per: (row) => row.id });
  readonly open = new AsyncCommand(this, async (row: Row) => row.id, {
    per: (row) => row,
    canExecute: (row) => !this.remove.isRunningFor(row),
  });
}
const list = new List();
expectTypeOf(list.remove).toEqualTypeOf<AsyncCommand<Row, string>>();
expectTypeOf(list.open.isRunningFor).toEqualTypeOf<(parameter: Row) => boolean>();

// @ts-expect-error -- it takes the parameter, not the key
list.remove.isRunningFor(1);
// @ts-expect-error -- a row has no such property
new AsyncCommand(list, remove, { per: (row) => row.key });
// @ts-expect-error -- per is a function
new AsyncCommand(list, remove, { per: 'id' });
