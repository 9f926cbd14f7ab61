import { isAction, type IAtom } from 'mobx';
import { endResource, hold } from '../lifetime/own.js';
import { hasMethod, refuse } from '../support/arguments.js';
import { explains, warn } from '../support/explanations.js';
import { isGenerator } from './command-core.js';
import type { Outcome } from './command.js';

/** How far a run has come, as its body reports it. */
export interface ProgressReport {
  done: number;
  /** Leave it out when the end is not known. */
  total?: number;
  message?: string;
}

/** How far a run has come. */
export interface Progress extends Readonly<ProgressReport> {
  /** `done / total`, from 0 to 1. `undefined` without a positive total. */
  readonly fraction?: number;
}

/** What the body of an `AsyncCommand` is given. Its functions are bound, so destructure freely. */
export interface RunContext {
  /** Aborts when this run is cancelled or times out. */
  readonly signal: AbortSignal;
  /** Sets the command's `progress`, unless this run is cancelled or over. */
  readonly report: (progress: ProgressReport) => void;
  /** Runs `change` in an action, unless this run is cancelled or over. Use it after an `await`. */
  readonly update: (change: () => void) => void;
}

/** The calls that `concurrency` applies to together: those of one key. Its sets are in the order of the calls. */
export interface Group<P, R> {
  readonly key: unknown;
  /** Changes when a run starts, and when a call ends. */
  readonly changed: IAtom;
  /** How many have no outcome yet. The group is dropped with the last. */
  calls: number;
  readonly waiting: Set<Run<P, R>>;
  /** The runs that take a slot: all that `restart` has not superseded. */
  readonly inSlot: Set<Run<P, R>>;
}

/** One call to `execute`, from the time it is accepted until it has an outcome. */
export class Run<P, R> {
  readonly controller = new AbortController();
  readonly outcome: Promise<Outcome<R>>;
  resolve!: (outcome: Outcome<R>) => void;
  /** Its place in the order of starts, from 1. It is 0 while it waits. */
  order = 0;
  cancelled = false;
  over = false;
  /** Whether the body gave a stream, which sets `result` value by value and not at its end. */
  streams = false;
  /** Its last report, while it has a slot. */
  progress: Progress | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
  /** Undoes `cancelAtRelease`. */
  leaveOwner: (() => void) | undefined;

  constructor(
    readonly parameter: P,
    readonly group: Group<P, R>,
  ) {
    this.outcome = new Promise((resolve) => (this.resolve = resolve));
  }

  cancelAtRelease(owner: object, cancel: (() => void) | undefined): void {
    // What an owner is given stays until the task ends, so it must let go of the run and its parameter.
    const pending = { cancel };
    const subscription = hold(owner, callerOf(pending));
    this.leaveOwner = () => {
      pending.cancel = undefined;
      subscription.dispose();
    };
  }

  /** Whether what the body does still counts. */
  get live(): boolean {
    return !this.cancelled && !this.over;
  }
}

function callerOf(pending: { cancel: (() => void) | undefined }): () => void {
  return () => pending.cancel?.();
}

export function toProgress(report: ProgressReport): Progress {
  if (typeof report?.done !== 'number') {
    refuse('invalid-argument', 'progress', '{ done: number, total?, message? }', report);
  }
  const { done, total, message } = report;
  const progress: { -readonly [K in keyof Progress]: Progress[K] } = { done };
  if (total !== undefined) progress.total = total;
  if (total && total > 0) progress.fraction = Math.min(1, Math.max(0, done / total || 0));
  if (message !== undefined) progress.message = message;
  return progress;
}

/**
 * The end of what a body returned. A stream hands each value to `onValue`, ends with its last one,
 * and is unsubscribed when the run's signal aborts.
 */
export function endOf<P, R>(
  returned: unknown,
  run: Run<P, R>,
  onValue: (value: R) => void,
): Promise<R> {
  const { signal } = run.controller;
  if (hasMethod(returned, 'cancel') && isAction(returned.cancel)) cancelFlowAt(signal, returned);
  if (explains && isGenerator(returned)) {
    warn(
      'The body of an AsyncCommand returned a generator, which nothing runs. Pass the generator function as the body, or make it a flow, as makeViewModel does.',
    );
  }
  if (hasMethod(returned, 'then') || !hasMethod(returned, 'subscribe')) {
    return Promise.resolve(returned as R);
  }
  run.streams = true;
  return new Promise((resolve, reject) => {
    let last: R;
    const complete = (): void => resolve(last);
    if (signal.aborted) return complete();
    const next = (value: R): void => onValue((last = value));
    // Both a function and an observer, since some streams take only the one or the other.
    const observer = Object.assign(next, { next, error: reject, complete });
    const subscription = returned.subscribe(observer, reject, complete);
    const stop = (): void => {
      if (subscription) endResource(subscription);
      complete();
    };
    if (signal.aborted) stop();
    else signal.addEventListener('abort', stop);
  });
}

function cancelFlowAt(signal: AbortSignal, running: { cancel(): unknown }): void {
  const cancel = (): unknown => signal.aborted && running.cancel();
  signal.addEventListener('abort', cancel);
  cancel();
  // A flow that cancels its own run cannot be stopped in mid-step. It rejects, and can be stopped then.
  void Promise.resolve(running)
    .catch(cancel)
    .then(() => signal.removeEventListener('abort', cancel));
}
