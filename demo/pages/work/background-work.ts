import { makeViewModel, own, ViewModel } from 'weakbind';
import { everyFrame } from '../../shell/time.js';
import { FrameMeter } from './frame-meter.js';
import { PrimeSearch } from './prime-search.js';
import { Tasks } from './tasks.js';
import { Timeline } from './timeline.js';

export class BackgroundWork extends ViewModel {
  readonly primes = new PrimeSearch();
  readonly plans = new Tasks();
  readonly timeline = new Timeline();
  readonly frames = new FrameMeter();

  constructor() {
    super();
    makeViewModel(this);
  }

  protected override onActivate(scope: object) {
    // Leaving the page cancels the long runs, and so stops the worker.
    own(scope, this.primes.search.cancel);
    for (const { work } of this.timeline.modes) own(scope, work.cancel);
    everyFrame(scope, () => {
      this.frames.count();
      this.timeline.advance();
    });
  }
}
