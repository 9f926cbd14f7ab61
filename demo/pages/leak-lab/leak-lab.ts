import {
  AsyncCommand,
  makeViewModel,
  own,
  RelayCommand,
  ViewModel,
  type RunContext,
} from 'weakbind';
import { delay, every } from '../../shell/time.js';
import { Clock } from './clock.js';
import { provokeCollection } from './garbage.js';
import { kinds } from './kinds.js';
import { Lane } from './lane.js';
import { Upload } from './upload.js';

const rounds = 5;
const batch = 12;
const maxOpen = 2000;

export class LeakLab extends ViewModel {
  readonly #clock = new Clock();
  readonly lanes = kinds.map((kind) => new Lane(kind, this.#clock));
  readonly upload = own(this, new Upload());
  /** False if the browser would not collect, however much was allocated. */
  collects = true;

  readonly experiment = new AsyncCommand(
    this,
    async (_, run) => {
      for (let round = 0; round < rounds; round++) {
        const step = (part: number, text: string) =>
          run.report({
            done: round + part,
            total: rounds,
            message: `Round ${round + 1} of ${rounds}: ${text}`,
          });

        step(0.3, `closing the old panels, opening ${batch} new ones`);
        run.update(() => {
          for (const lane of this.lanes) lane.closeAll();
          for (const lane of this.lanes) lane.open(batch);
        });
        await delay(1500, run.signal);
        step(1, 'making garbage until the browser collects');
        await this.#collect(run);
        await delay(1200, run.signal);
      }
    },
    { canExecute: () => !this.isBusy },
  );

  readonly open = new RelayCommand(
    this,
    (count: number) => this.lanes.forEach((lane) => lane.open(count)),
    { canExecute: (count) => !this.isBusy && this.openCount + count <= maxOpen },
  );

  readonly closeAll = new RelayCommand(this, () => this.lanes.forEach((lane) => lane.closeAll()), {
    canExecute: () => !this.isBusy && this.openCount > 0,
  });

  readonly collect = new AsyncCommand(this, (_, run) => this.#collect(run), {
    canExecute: () => !this.isBusy,
  });

  constructor() {
    super();
    makeViewModel(this);
  }

  get isBusy(): boolean {
    return this.experiment.isRunning || this.collect.isRunning;
  }

  get openCount() {
    return Math.max(...this.lanes.map(({ panels }) => panels.length));
  }

  get status() {
    if (this.collect.isRunning) return 'Making garbage until the browser collects';
    if (!this.collects)
      return 'This browser has not collected yet. The counts will follow when it does.';
    return (
      this.experiment.progress?.message ?? 'Your turn: open panels, close them, then make garbage.'
    );
  }

  tick() {
    this.#clock.tick();
    for (const lane of this.lanes) lane.measure();
    const peak = Math.max(rounds * batch, ...this.lanes.map(({ chart }) => chart.peak));
    for (const { chart } of this.lanes) chart.top = Math.ceil(peak / 20) * 20;
  }

  protected override onActivate(scope: object) {
    every(scope, 500, () => this.tick());
    own(scope, this.experiment.cancel);
    own(scope, this.collect.cancel);
    void this.experiment.execute();
  }

  /** One collection may be under way already. The next takes the views, and the third their panels. */
  async #collect({ signal, update }: RunContext) {
    let collects = true;
    for (let pass = 0; pass < 3 && collects; pass++) collects = await provokeCollection(signal);
    await delay(100, signal); // finalizers run in tasks of their own
    update(() => {
      this.collects = collects;
      if (collects) for (const lane of this.lanes) lane.countLeaked();
    });
  }
}
