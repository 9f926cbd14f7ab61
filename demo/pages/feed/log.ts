import { observableRef } from 'mobx';
import { makeViewModel } from 'weakbind';

const linesKept = 5;

/** Counts what goes into a pipeline, and keeps the last lines that came out. */
export class Log {
  received = 0;
  shown = 0;
  lines: readonly { text: string; time: string }[] = [];

  constructor() {
    makeViewModel(this, { lines: observableRef });
  }

  receive(count = 1) {
    this.received += count;
  }

  show(text: string) {
    const time = new Date().toLocaleTimeString('en-GB');
    this.shown++;
    this.lines = [{ text, time }, ...this.lines].slice(0, linesKept);
  }
}
