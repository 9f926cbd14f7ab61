import { Reaction, runInAction } from 'mobx';
import { distinctUntilChanged, Observable } from 'rxjs';
import { checkHandler } from '../support/arguments.js';

/**
 * The value of `read` now, and again after each action that changes it. Subscribers run untracked,
 * in an action. If `read` throws, the stream fails.
 *
 * It is an ordinary observable: what `read` reads holds `read`, and all that its scope captures.
 * To read a long-lived store, make `read` at module level, where it cannot see an owner.
 *
 * @example
 * ```ts
 * fromObserved(() => this.query).pipe(weakly(this, debounceTime(300))).subscribe(this.find.execute);
 * ```
 */
export function fromObserved<T>(read: () => T): Observable<T> {
  checkHandler(read, 'read');
  return new Observable<T>((subscriber) => {
    // A bare Reaction, because inside an action `reaction` would put off the first value.
    const reaction = new Reaction('fromObserved', pull);
    function pull(): void {
      let notify: (() => void) | undefined;
      reaction.track(() => {
        try {
          const value = read();
          notify = () => subscriber.next(value);
        } catch (error) {
          notify = () => subscriber.error(error);
        }
      });
      if (notify) runInAction(notify);
    }
    subscriber.add(() => reaction.dispose());
    // In one batch, or a reaction that the first read sets off could get a newer value in first.
    runInAction(pull);
  }).pipe(distinctUntilChanged<T>(Object.is));
}
