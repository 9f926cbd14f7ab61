import { untracked } from 'mobx';
import { DraftNode } from './draft-node.js';

/** The one field of a date. */
const TIME = Symbol('time');
const SETTERS = Object.getOwnPropertyNames(Date.prototype).filter((name) => name.startsWith('set'));

/** A date in a deep draft. Its value is a real `Date`, since `Intl` and others take no proxy. */
export class DateNode extends DraftNode<Date> {
  readonly value = this.#create();

  original(): number {
    return this.source.getTime();
  }

  keys(): unknown[] {
    return [TIME];
  }

  store(target: Date, _key: unknown, time: number): void {
    target.setTime(time);
  }

  blank(): Date {
    return new Date(0);
  }

  override refresh(): void {
    Date.prototype.setTime.call(this.value, this.read(TIME) as number);
  }

  #create(): Date {
    const date = new Date(this.original());
    for (const name of SETTERS) {
      const value = (...args: unknown[]): unknown => {
        const copy = new Date(untracked(() => this.read(TIME)) as number);
        const time: unknown = Reflect.apply(Reflect.get(copy, name) as () => number, copy, args);
        this.write(TIME, time);
        return time;
      };
      Object.defineProperty(date, name, { value, configurable: true, writable: true });
    }
    return date;
  }
}
