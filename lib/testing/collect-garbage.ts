import timers from 'node:timers';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext, runInThisContext } from 'node:vm';
import { clearJsdomCaches } from './jsdom/clear-caches.js';
import { clearReactFocus } from './tool-memory.js';

/** From a realm of its own, where no test has stubbed anything. */
interface Engine {
  gc: () => void;
  FinalizationRegistry: FinalizationRegistryConstructor;
}

/** Stops a finalizer that makes work for itself each time it runs. */
const maxRounds = 64;
/** The turns that are given to queued finalizers before a collection, which costs far more. */
const usualQueue = 8;
/** Stops the wait in a process whose finalizers never run. */
const maxTasks = 100_000;

let engine: Engine | undefined;
/** Calls take turns: at once, each would take the other's marker for a finalizer of the user's. */
let lastCall: Promise<unknown> = Promise.resolve();

/**
 * Collects all that is unreachable and runs its finalizers, over again until no finalizer is left
 * to run. It needs no Node flag, and works under fake timers.
 *
 * Make the object in an inner function: a variable of the running test keeps it alive.
 *
 * @example
 * ```ts
 * const ref = (() => new WeakRef(new Panel(clock)))();
 * await collectGarbage();
 * expect(ref.deref()).toBeUndefined();
 * ```
 */
export function collectGarbage(): Promise<void> {
  const call = lastCall.then(collectUntilQuiet);
  lastCall = call.catch(() => {});
  return call;
}

/**
 * V8 queues each registry that has work, and serves one in each turn of the event loop. So if a
 * marker's finalizer runs in the very first turn, nothing was queued ahead of it. If that holds for
 * the next collection too, nothing was queued behind it either, and no finalizer is left to run.
 */
async function collectUntilQuiet(): Promise<void> {
  engine ??= openEngine();
  await dueTimers();
  let quietRounds = 0;
  for (let round = 0; round < maxRounds && quietRounds < 2; round++) {
    if (!quietRounds) {
      // A WeakRef keeps its target alive until the end of the task that made or read it.
      for (let turn = 0; turn < usualQueue; turn++) await nextTask();
      clearReactFocus();
      clearJsdomCaches();
      finishOptimizing();
    }
    quietRounds = (await collectOnce(engine)) ? quietRounds + 1 : 0;
  }
}

function openEngine(): Engine {
  setFlagsFromString('--expose-gc');
  setFlagsFromString('--allow-natives-syntax');
  return runInNewContext('({ gc, FinalizationRegistry })') as Engine;
}

/** V8's background compiler holds each hot closure, with all that it captures, until it is done. */
function finishOptimizing(): void {
  try {
    runInThisContext('%FinalizeOptimization()');
  } catch {
    // Not every V8 has this function, and collecting does not depend on it.
  }
}

/** Collects, and tells whether a marker's finalizer was the first to run. */
async function collectOnce({ gc, FinalizationRegistry }: Engine): Promise<boolean> {
  let markerFinalized = false;
  const registry = new FinalizationRegistry<void>(() => {
    markerFinalized = true;
  });
  dropMarker(registry);
  gc();

  let tasks = 0;
  while (!markerFinalized && tasks < maxTasks) {
    await nextTask();
    tasks++;
  }
  // A registry that is itself collected calls nobody: this use keeps it until now.
  registry.unregister(registry);
  return !markerFinalized || tasks === 1;
}

function dropMarker(registry: FinalizationRegistry<void>): void {
  registry.register({});
}

// Taken now, because fake timers replace the module's functions as well as the globals.
const { setImmediate, setTimeout } = timers;

/** Waits for one turn of the real event loop. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Waits for the real timers that were set with no delay. */
function dueTimers(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
