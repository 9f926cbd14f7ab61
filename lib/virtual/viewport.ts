import { noRow } from '../model/match.js';
import { EdgeKeys, type Edge } from './edge-keys.js';
import type { RowPosition } from './gaps.js';
import { chooseAnchor } from './items.js';
import { Layout, type LayoutListener } from './layout.js';
import { noiseAt, type Measurements } from './measure.js';
import { elementOf, isWindow, ScrollPosition, type Scroller } from './scroller.js';

/**
 * Decides where a list is scrolled to. Rendering and measuring take turns until neither changes
 * anything. Meanwhile one row, the anchor, holds still on the screen, or the view goes to a `goal`.
 */
export class Viewport implements LayoutListener {
  readonly layout: Layout = new Layout(this);
  readonly keys = new EdgeKeys();
  /** An edge, or the index of a row. A list that follows its end has `end` for as long as it is there. */
  goal: Edge | number | undefined;
  readonly onChange: () => void;
  readonly #followsEnd: boolean;
  readonly #isShown: () => boolean;
  #position: ScrollPosition | undefined;
  /** The indexes that were last rendered. */
  #rendered: readonly number[] = [];
  #writes = 0;

  /** `onChange` is to render. While the list is not shown, its scroller is neither read nor moved. */
  constructor(followsEnd: boolean, isShown: () => boolean, onChange: () => void) {
    this.#followsEnd = followsEnd;
    this.#isShown = isShown;
    this.onChange = onChange;
    if (followsEnd) this.goal = 'end';
  }

  get scroller(): Scroller | undefined {
    return this.#position?.scroller;
  }

  get #shownPosition(): ScrollPosition | undefined {
    return this.#position && this.#isShown() ? this.#position : undefined;
  }

  /**
   * Whether a row in view holds still. At the top, only a list that follows its end hides the rows that
   * come there. Once the list is passed, it is for the browser to hold still what follows it.
   */
  get #isAnchored(): boolean {
    return (
      this.#rendered.length > 0 &&
      (this.#followsEnd || this.layout.depth > 0) &&
      !this.layout.isPassed
    );
  }

  /** Follows a scroller, or with none, takes every listener off. */
  follow(scroller: Scroller | undefined): void {
    if (scroller === this.scroller) return;
    const documentOf = (it: Scroller | undefined): Document | undefined =>
      it && elementOf(it).ownerDocument;
    documentOf(this.scroller)?.removeEventListener('keydown', this.keys, true);
    documentOf(scroller)?.addEventListener('keydown', this.keys, true);
    this.#position = scroller && new ScrollPosition(scroller);
    this.layout.anchor = undefined;
    this.layout.follow(scroller ?? null);
  }

  onScroll(isScrolling: boolean): void {
    const position = this.#shownPosition;
    if (!position) return;
    const { goal } = this;
    this.#noteMove(position);
    this.layout.setOffset(position.offset, isScrolling);
    // The rows in view may be the same as before, with a new goal still to be reached.
    if (this.goal !== undefined && this.goal !== goal) this.onChange();
  }

  /** Takes in a scroll whose event is yet to come. Call it before each turn of rendering or measuring. */
  catchUp(): void {
    const position = this.#shownPosition;
    if (position && this.#noteMove(position)) this.layout.setOffset(position.offset);
  }

  #noteMove(position: ScrollPosition): boolean {
    const move = position.takeMove();
    if (!move) return false;
    this.layout.anchor = undefined;
    const edge = this.keys.take(move);
    if (edge) this.goal = edge;
    // Who scrolls to the end means the real one, which measuring the last rows may move.
    else if (position.isAtEnd && move > 0) this.goal ??= 'end';
    else if (!position.isAtEnd && move < 0 && this.goal === 'end') this.goal = undefined;
    return true;
  }

  scrollTo(offset: number): void {
    this.#writes++;
    if (this.#position) this.#position.wanted = offset;
    this.#shownPosition?.write();
  }

  /** Takes new items, each by its old index or `noRow`. */
  setItems(sources: readonly number[]): void {
    const { layout, goal } = this;
    const isAnchored = sources.length > 0 && this.#isAnchored;
    layout.setItems(sources, isAnchored ? chooseAnchor(sources, ...layout.inView) : undefined);
    this.#rendered = [];
    if (typeof goal === 'number') {
      const index = sources.indexOf(goal);
      this.goal = index === noRow ? undefined : index;
    } else if (!this.#followsEnd) {
      this.goal = undefined;
    }
    // Another log, such as the next conversation, starts at its end too.
    if (this.#followsEnd && sources.every((from) => from === noRow)) this.goal = 'end';
  }

  /** The rows to render, in order. */
  rows(count: number): RowPosition[] {
    const { layout, goal } = this;
    if (!this.#position && count && goal !== undefined && goal !== 'start')
      layout.assumeInView(goal === 'end' ? count - 1 : goal);
    layout.anchor ??= this.#findAnchor();
    const rows = layout.rows();
    this.#rendered = rows.map(({ index }) => index);
    return rows;
  }

  /** Call it as soon as the rows are rendered. */
  commit(): void {
    this.layout.commit();
    if (!this.layout.isPassed) this.#shownPosition?.restore();
  }

  /** The best anchor is a row that was on the screen before: the places of new ones are estimates. */
  #findAnchor(): number {
    const { layout } = this;
    if (layout.depth <= 0 || !this.#isAnchored) return 0;
    const [first, last] = layout.inView;
    return this.#rendered.find((index) => index >= first && index <= last) ?? first;
  }

  /** Takes what was measured in a scroller, and scrolls to the anchor or the goal. */
  adjust(scroller: Scroller, { heights, listTop = this.layout.listTop }: Measurements): void {
    const { layout } = this;
    // A chat holds still when something else comes above its rows too, such as a sign of loading.
    const makesUp = this.#followsEnd && scroller === this.scroller && !isWindow(scroller);
    this.follow(scroller);
    const position = this.#position!;
    position.restore();
    layout.setViewHeight(elementOf(scroller).clientHeight);
    const shift = listTop - layout.listTop;
    if (Math.abs(shift) > 0.5 + noiseAt(layout.height)) {
      layout.listTop = listTop;
      if (makesUp) this.#steer(() => layout.scrollBy(shift));
    }
    layout.anchor ??= this.#findAnchor();
    layout.setHeights(heights);

    const { goal } = this;
    if (goal === undefined || (goal === 'end' && position.isAtEnd && position.isAsWanted)) return;
    this.#steer(() => layout.scrollTo(goal));
    layout.anchor = typeof goal === 'number' ? goal : undefined;
  }

  /** Call it when rendering and measuring are over. */
  settle(): void {
    this.layout.anchor = undefined;
    const position = this.#shownPosition;
    if (!position) return;
    // The content is too short for a correction, which must not be made later, when it has grown.
    if (!position.isAsWanted) {
      this.layout.setOffset(position.offset);
      this.#steer(() => this.layout.scrollBy(0));
    }
    const isAtEnd = this.goal === 'end' || position.isAtEnd;
    this.goal = this.#followsEnd && isAtEnd ? 'end' : undefined;
  }

  /** The virtualizer puts off a scroll that a fling would undo, and then sees to it by itself. */
  #steer(scroll: () => void): void {
    const writes = this.#writes;
    scroll();
    if (this.#writes !== writes) this.layout.arrive(this.#position!.offset);
  }
}
