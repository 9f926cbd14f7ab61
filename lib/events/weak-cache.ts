/** A cache is held strongly after this many reads through its weak reference. */
const readsBeforeHold = 8;

/** The caches that the next microtask stops holding. */
const heldCaches: { endHold(): void }[] = [];

/**
 * Keeps a value until it is out of date, or until the next collection frees it.
 *
 * A read costs one `deref()`. So that a burst of reads costs less, every few of them also hold the
 * value strongly until the next microtask. That pins nothing more: `deref()` keeps its result alive
 * for as long.
 */
export class WeakCache<V extends object> {
  #held: V | undefined;
  #box: WeakRef<{ value: V | undefined }> | undefined;
  #isCurrent = false;
  #reads = 0;

  get(): V | undefined {
    return this.#held ?? this.#readWeakly();
  }

  /**
   * Takes out the last value, even if it is out of date, so that the next can be built from it. Call
   * this before `set`: a WeakRef keeps its target until the task ends, so a task that set many values
   * would otherwise keep them all.
   */
  take(): V | undefined {
    const box = this.#box?.deref();
    const value = box?.value;
    if (box) box.value = undefined;
    this.invalidate();
    return value;
  }

  set(value: V): void {
    this.#box = new WeakRef({ value });
    this.#isCurrent = true;
  }

  /** Never calls `deref()`, which during a collection would keep all that the value reaches. */
  invalidate(): void {
    this.#held = undefined;
    this.#isCurrent = false;
  }

  endHold(): void {
    this.#held = undefined;
  }

  #readWeakly(): V | undefined {
    const value = this.#isCurrent ? this.#box!.deref()?.value : undefined;
    if (value && ++this.#reads === readsBeforeHold) {
      this.#reads = 0;
      this.#held = value;
      if (!heldCaches.length) void Promise.resolve().then(endHolds);
      heldCaches.push(this);
    }
    return value;
  }
}

function endHolds(): void {
  for (const cache of heldCaches.splice(0)) cache.endHold();
}
