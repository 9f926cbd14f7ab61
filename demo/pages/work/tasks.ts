import { AsyncCommand, CompositeCommand, makeViewModel, type RunContext } from 'weakbind';
import { delay } from '../../shell/time.js';

const step = 50;

class Task {
  /** When it began and how far it has come, in milliseconds from the start of its plan. */
  start = 0;
  end = 0;

  readonly run = new AsyncCommand(this, async (origin: number, { signal, update }) => {
    this.start = this.end = performance.now() - origin;
    while (this.end - this.start < this.duration) {
      await delay(step, signal);
      update(() => (this.end = performance.now() - origin));
    }
  });

  constructor(
    readonly title: string,
    readonly duration: number,
    readonly tone: string,
  ) {
    makeViewModel(this);
  }
}

/** The same three tasks, run under two plans. */
export class Tasks {
  readonly tasks = [
    new Task('Load orders', 900, 'blue'),
    new Task('Load prices', 1400, 'amber'),
    new Task('Load stock', 600, 'green'),
  ];
  readonly #all = new CompositeCommand<number>();
  status = 'Ready';

  readonly together = new AsyncCommand(
    this,
    (_, run) => this.#time('Side by side', run, (origin) => this.#all.execute(origin)),
    { canExecute: () => !this.isBusy },
  );

  readonly inSequence = new AsyncCommand(
    this,
    (_, run) =>
      this.#time('In sequence', run, async (origin) => {
        for (const task of this.tasks) await task.run.execute(origin);
      }),
    { canExecute: () => !this.isBusy },
  );

  constructor() {
    makeViewModel(this);
    for (const task of this.tasks) this.#all.add(task, task.run);
  }

  get isBusy(): boolean {
    return this.together.isRunning || this.inSequence.isRunning;
  }

  /** The length of the time axis. */
  get span() {
    return Math.max(3100, ...this.tasks.map(({ end }) => end));
  }

  async #time(plan: string, { update }: RunContext, run: (origin: number) => Promise<unknown>) {
    for (const task of this.tasks) task.start = task.end = 0;
    this.status = 'Running';
    const origin = performance.now();
    await run(origin);
    const seconds = (performance.now() - origin) / 1000;
    update(() => (this.status = `${plan}: all three done in ${seconds.toFixed(1)} s`));
  }
}
