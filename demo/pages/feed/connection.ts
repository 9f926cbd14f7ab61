import { filter, interval, map, merge, mergeMap, share, Subject, take, timer } from 'rxjs';
import { makeViewModel } from 'weakbind';

export interface Order {
  readonly id: number;
}

const burstSize = 8;

/** Stands in for a socket and its server. The page's buttons play the server's part. */
export class Connection {
  isSilent = false;
  readonly #bursts = new Subject<number>();
  readonly #alerts = new Subject<string>();
  #burstCount = 0;
  #pollCount = 0;

  readonly messages = this.#bursts.pipe(
    mergeMap((burst) =>
      timer(0, 60).pipe(
        take(burstSize),
        map((index) => `Burst ${burst}, message ${index + 1} of ${burstSize}`),
      ),
    ),
    share(),
  );

  readonly alerts = this.#alerts.asObservable();

  readonly readings = interval(400).pipe(
    filter(() => !this.isSilent),
    map(() => Math.ceil(Math.random() * 100)),
    share(),
  );

  readonly traffic = merge(this.messages, this.alerts, this.readings);

  constructor() {
    makeViewModel(this);
  }

  sendBurst() {
    this.#bursts.next(++this.#burstCount);
  }

  raise(alert: string) {
    this.#alerts.next(alert);
  }

  /** The five newest orders, so each answer overlaps the one before. */
  fetchOrders() {
    const first = 1001 + Math.floor(this.#pollCount++ * 1.5);
    const orders: Order[] = Array.from({ length: 5 }, (_, index) => ({ id: first + index }));
    return timer(150).pipe(map(() => orders));
  }
}
