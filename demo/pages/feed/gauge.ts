import { observableRef } from 'mobx';
import { filter, fromEvent, tap, type Observable } from 'rxjs';
import { AsyncCommand, makeViewModel } from 'weakbind';
import { atLeastUntil } from './streams.js';

const barsKept = 32;

const escapes = fromEvent<KeyboardEvent>(document, 'keydown').pipe(
  filter(({ key }) => key === 'Escape'),
);

/** Shows the larger readings. A command's body may be an observable: it runs until that ends. */
export class Gauge {
  minimum = 40;
  bars: readonly { size: number }[] = [];

  readonly watch = new AsyncCommand(this, () =>
    this.readings.pipe(
      atLeastUntil(() => this.minimum, escapes),
      tap((size) => this.show(size)),
    ),
  );

  constructor(readonly readings: Observable<number>) {
    makeViewModel(this, { bars: observableRef });
  }

  get state() {
    return this.watch.isRunning
      ? { text: 'Watching', tone: 'green' }
      : { text: 'Stopped', tone: 'grey' };
  }

  show(size: number) {
    this.bars = [...this.bars, { size }].slice(-barsKept);
  }
}
