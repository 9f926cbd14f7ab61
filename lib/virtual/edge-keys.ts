export type Edge = 'start' | 'end';

/** How long after a key's press a scroll still counts as its doing, in milliseconds. */
const keyTime = 500;

/**
 * Notes the presses of Home and End. The browser scrolls smoothly to where the edge was at the press,
 * and the first row that is measured on the way moves the edge, or stops the scroll.
 */
export class EdgeKeys {
  #press: KeyboardEvent | undefined;

  /** As a listener of `keydown`. */
  handleEvent(event: KeyboardEvent): void {
    const [target] = event.composedPath() as Partial<Element>[];
    const isForControl = target?.matches?.(':read-write, select');
    this.#press = undefined;
    if (!edgeOf(event) || isForControl) return;
    this.#press = event;
    setTimeout(() => {
      if (this.#press === event) this.#press = undefined;
    }, keyTime);
  }

  /** The edge that a scroll of this distance has set out for, if a key started it. */
  take(move: number): Edge | undefined {
    const press = this.#press;
    const edge = move > 0 ? 'end' : 'start';
    if (!press || press.defaultPrevented || edgeOf(press) !== edge) return undefined;
    this.#press = undefined;
    return edge;
  }
}

function edgeOf({ key, metaKey }: KeyboardEvent): Edge | undefined {
  if (key === 'Home' || (metaKey && key === 'ArrowUp')) return 'start';
  if (key === 'End' || (metaKey && key === 'ArrowDown')) return 'end';
  return undefined;
}
