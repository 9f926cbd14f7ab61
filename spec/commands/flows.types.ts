import { flow } from 'mobx';
import { expectTypeOf } from 'vitest';
import { AsyncCommand, type RunContext } from 'weakbind';

export class Search {
  readonly direct = new AsyncCommand(this, this.find);
  readonly wrapped = new AsyncCommand(this, (query: string, run) => this.find(query, run));
  readonly inline = new AsyncCommand(this, function* (this: Search, page: number, { signal }) {
    const rows: string[] = yield fetch(`/${page}`, { signal });
    return rows;
  });
  readonly made = new AsyncCommand(
    this,
    flow(function* (id: number) {
      yield;
      return id > 0;
    }),
  );

  *find(query: string, { signal }: RunContext): Generator<Promise<Response>, number, Response> {
    return (yield fetch(query, { signal })).status;
  }
}

const search = new Search();
expectTypeOf(search.direct).toEqualTypeOf<AsyncCommand<string, number>>();
expectTypeOf(search.wrapped).toEqualTypeOf<AsyncCommand<string, number>>();
expectTypeOf(search.inline).toEqualTypeOf<AsyncCommand<number, string[]>>();
expectTypeOf(search.made).toEqualTypeOf<AsyncCommand<number, boolean>>();

// A body that returns a generator of data, or another iterator, has that as its result.
declare const rows: Generator<number, void>;
declare const pages: AsyncGenerator<string, void>;
const keys = new Map<string, number>().keys();
expectTypeOf(new AsyncCommand(search, () => rows)).toEqualTypeOf<AsyncCommand<void, typeof rows>>();
expectTypeOf(new AsyncCommand(search, () => pages)).toEqualTypeOf<
  AsyncCommand<void, typeof pages>
>();
expectTypeOf(new AsyncCommand(search, () => keys)).toEqualTypeOf<AsyncCommand<void, typeof keys>>();
