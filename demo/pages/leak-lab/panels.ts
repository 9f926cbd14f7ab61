import { listen, makeViewModel } from 'weakbind';
import type { Clock } from './clock.js';

/** Shows the last tick that it heard. The three kinds differ only in how they subscribe. */
export abstract class Panel {
  time: number;

  constructor(readonly clock: Clock) {
    this.time = clock.time;
    makeViewModel(this);
  }

  get angle() {
    return `${this.time * 30}deg`;
  }

  tick() {
    this.time = this.clock.time;
  }
}

/** The clock holds the handler, and the handler holds the panel: it is never freed. */
export class PlainPanel extends Panel {
  constructor(clock: Clock) {
    super(clock);
    clock.addEventListener('tick', () => this.tick());
  }
}

/** Nothing holds the handler, so the next collection takes it, even while the panel is open. */
export class WeakRefPanel extends Panel {
  constructor(clock: Clock) {
    super(clock);
    addWeakListener(clock, new WeakRef(() => this.tick()));
  }
}

/** The handler lasts exactly as long as the panel. */
export class WeakbindPanel extends Panel {
  constructor(clock: Clock) {
    super(clock);
    listen(this, clock, 'tick', () => this.tick());
  }
}

function addWeakListener(clock: Clock, handler: WeakRef<() => void>) {
  clock.addEventListener('tick', function forward() {
    const tick = handler.deref();
    if (tick) tick();
    else clock.removeEventListener('tick', forward);
  });
}
