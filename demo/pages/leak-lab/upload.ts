import { AsyncCommand, listen, makeViewModel, type RunContext } from 'weakbind';
import { delay } from '../../shell/time.js';

export class Upload {
  name = '';
  outcome = '';

  readonly save = new AsyncCommand(this, (_, run) => upload(this.name, run), {
    canExecute: () => this.name !== '',
  });

  constructor() {
    makeViewModel(this);
    listen(this, window, 'offline', () => this.save.cancel()); // nothing to unsubscribe
    this.save.settled.on(this, (run) => {
      this.outcome =
        run.status === 'completed' ? `Saved ${run.value}` : `The save was ${run.status}`;
    });
  }

  get status() {
    return this.save.progress?.message ?? this.outcome;
  }
}

async function upload(name: string, { signal, report }: RunContext) {
  for (let done = 0; done <= 25; done++) {
    report({ done, total: 25, message: `Saving ${name}` });
    await delay(100, signal); // your request goes here
  }
  return name;
}
