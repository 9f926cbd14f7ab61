import { pipe, tap } from 'rxjs';
import { makeViewModel, own, ViewModel } from 'weakbind';
import { weakly } from 'weakbind/rx';
import { Connection } from './connection.js';
import { Gauge } from './gauge.js';
import { Log } from './log.js';
import { lastOfBurst, pollOnce, silences, withoutRepeats } from './streams.js';

export class LiveFeed extends ViewModel {
  readonly connection = new Connection();
  readonly messages = new Log();
  readonly pings = new Log();
  readonly alerts = new Log();
  readonly orders = new Log();
  readonly gauge = new Gauge(this.connection.readings);

  constructor() {
    super();
    makeViewModel(this);
  }

  /** Each pipeline belongs to `scope`, so it ends when the page leaves the document. */
  protected override onActivate(scope: object) {
    const { connection, messages, pings, alerts, orders, gauge } = this;

    connection.messages
      .pipe(weakly(scope, pipe(countIn(messages), lastOfBurst(300))))
      .subscribe((text) => messages.show(text));

    connection.traffic
      .pipe(weakly(scope, silences(2000)))
      .subscribe((count) => pings.show(`Ping after ${2 * count} s of silence`));

    connection.alerts
      .pipe(weakly(scope, pipe(countIn(alerts), withoutRepeats(10_000))))
      .subscribe((text) => alerts.show(text));

    const fetchOrders = () =>
      connection.fetchOrders().pipe(tap(({ length }) => orders.receive(length)));
    pollOnce(fetchOrders, 2000, 20)
      .pipe(weakly(scope))
      .subscribe(({ id }) => orders.show(`Order ${id}`));

    void gauge.watch.execute();
    own(scope, gauge.watch.cancel);
  }
}

function countIn<T>(log: Log) {
  return tap<T>(() => log.receive());
}
