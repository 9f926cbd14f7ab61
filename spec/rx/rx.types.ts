import { debounceTime, interval, map, of, pipe, Subject, switchMap, type Observable } from 'rxjs';
import { expectTypeOf } from 'vitest';
import { AsyncCommand, defineTopic, Messenger, subscribeWeakly, WeakEvent } from 'weakbind';
import type { Outcome } from 'weakbind';
import { fromMessages, fromObserved, fromWeakEvent, toObserved, weakly } from 'weakbind/rx';

class Saved {
  id = 0;
}
const owner = {};
const queries = new Subject<string>();

// weakly infers through its operator.
expectTypeOf(queries.pipe(weakly(owner))).toEqualTypeOf<Observable<string>>();
expectTypeOf(queries.pipe(weakly(owner, debounceTime(1)))).toEqualTypeOf<Observable<string>>();
const lengths = queries.pipe(
  weakly(
    owner,
    pipe(
      debounceTime(300),
      switchMap(async (query) => query.length),
    ),
  ),
);
expectTypeOf(lengths).toEqualTypeOf<Observable<number>>();
const double = map((count: number) => count * 2);
// @ts-expect-error -- an operator for another type
queries.pipe(weakly(owner, double));

expectTypeOf(fromWeakEvent(new WeakEvent<Date>())).toEqualTypeOf<Observable<Date>>();
expectTypeOf(fromMessages(Messenger.default, Saved)).toEqualTypeOf<Observable<Saved>>();
const count = defineTopic<number>('count');
const counts = fromMessages(Messenger.default, count, { filter: (value) => value > 0 });
expectTypeOf(counts).toEqualTypeOf<Observable<number>>();
// @ts-expect-error -- RxJS has take(1)
fromMessages(Messenger.default, count, { once: true });
const lengthsOf = fromObserved({ text: '' }, function () {
  return this.text.length;
});
expectTypeOf(lengthsOf).toEqualTypeOf<Observable<number>>();
expectTypeOf(fromObserved(() => new Date())).toEqualTypeOf<Observable<Date>>();

expectTypeOf(toObserved(owner, queries, '').value).toEqualTypeOf<string>();
expectTypeOf(toObserved(owner, queries, undefined).value).toEqualTypeOf<string | undefined>();
expectTypeOf(toObserved(owner, of([1]), []).value).toEqualTypeOf<number[]>();
// @ts-expect-error -- a wrong initial value
toObserved(owner, queries, 0);
// @ts-expect-error -- only the stream writes it
toObserved(owner, queries, '').value = '';

// The core infers from RxJS's overloaded `subscribe`.
subscribeWeakly(owner, queries, (query) => expectTypeOf(query).toEqualTypeOf<string>());
expectTypeOf(new AsyncCommand(owner, () => interval(1)).result).toEqualTypeOf<number | undefined>();
expectTypeOf(new AsyncCommand(owner, () => queries).result).toEqualTypeOf<string | undefined>();
const find = new AsyncCommand(owner, (id: number) => of(id).pipe(map(() => new Saved())));
expectTypeOf(find.execute(1)).toEqualTypeOf<Promise<Outcome<Saved>>>();
