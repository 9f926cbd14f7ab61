import { markupFile, scriptFile } from './find-files.js';

/** An editor's save, or a checkout, is several changes in a row. */
const quietTime = 100;

/** Whether a change to a file of this name could change what the checker finds. */
export function affectsCheck(name: string): boolean {
  return markupFile.test(name) || scriptFile.test(name) || name.endsWith('.json');
}

/** Runs a check once changes have stopped, one at a time, and again if any came meanwhile. */
export class RepeatedCheck {
  readonly #run: () => Promise<void>;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #running: Promise<void> = Promise.resolve();
  #isQueued = false;

  /** `run` must not reject. */
  constructor(run: () => Promise<void>) {
    this.#run = run;
  }

  request(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#queue(), quietTime);
  }

  /** Drops a check that has not started, and waits for one that has. */
  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#isQueued = false;
    await this.#running;
  }

  #queue(): void {
    this.#isQueued = true;
    this.#running = this.#running.then(() => {
      if (!this.#isQueued) return;
      this.#isQueued = false;
      return this.#run();
    });
  }
}
