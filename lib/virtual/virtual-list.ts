import { runInAction } from 'mobx';
import type { Binding, BindingPart } from '../dom/engine/binding.js';
import { whilePresent } from '../dom/engine/connection.js';
import type { Submit } from '../dom/forms/bound-controls.js';
import { windowedLists } from '../dom/forms/validators.js';
import { attachList, type CreateRow } from '../dom/lists/list.js';
import type { Listing } from '../dom/lists/listing.js';
import type { Row } from '../dom/lists/row.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { noRow } from '../model/match.js';
import { hint } from '../support/explanations.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { describeRows } from './aria.js';
import { GapRow, topGapKey, withGaps, type Gap } from './gaps.js';
import { firstInvalid } from './invalid-item.js';
import { ItemRow, mustStay, type ShownItem } from './item-row.js';
import { Items } from './items.js';
import { tallestList } from './layout.js';
import { measure } from './measure.js';
import { Reveal } from './reveal.js';
import { elementOf, findScroller, isLaidOut, isWindow } from './scroller.js';
import { SizeWatch } from './size-watch.js';
import { Viewport } from './viewport.js';

/** Measuring can bring other rows into view, which are measured in turn. This bounds that. */
const mostPasses = 12;

export interface VirtualListSpec {
  readonly read: () => Listing;
  readonly create: CreateRow;
  /** Reads the item that is to come into view. */
  readonly readRevealed: (() => unknown) | undefined;
  readonly followsEnd: boolean;
}

/** Renders the rows in view as an ordinary list, with gaps for the rest, and measures them. */
export class VirtualList {
  readonly #binding: Binding<Element>;
  readonly #followsEnd: boolean;
  readonly #viewport: Viewport;
  readonly #sizes = new SizeWatch(() => this.#onResize());
  readonly #list: BindingPart;
  readonly #rows = new Set<ItemRow>();
  #topGap: HTMLElement | undefined;
  #items = new Items({ items: [] });
  /** As `withGaps` takes it. */
  #spacing = 0;
  readonly #reveal = new Reveal();
  #isPresent = false;
  /** While it renders or measures, a call to render only makes it stale. */
  #isBusy = false;
  #isStale = false;
  #isMeasureDue = false;
  /** How often the rows have been measured since something outside last changed. */
  #passes = 0;
  #wasTooTall = false;

  constructor(
    binding: Binding<Element>,
    { read, create, readRevealed, followsEnd }: VirtualListSpec,
  ) {
    const { node } = binding;
    this.#binding = binding;
    this.#followsEnd = followsEnd;
    this.#viewport = new Viewport(
      followsEnd,
      () => this.#isShown,
      () => this.#update(),
    );
    this.#list = attachList(
      binding,
      'before',
      () => this.#listing(),
      (entry) => this.#createRow(entry as ShownItem | Gap, create),
    );
    binding.watch(
      () => {
        const { items, keys } = read();
        return { items: items.slice(), keys };
      },
      (listing) => this.#update(() => this.#setItems(listing)),
    );
    if (readRevealed) {
      binding.watch(readRevealed, (item) => this.#update(() => this.#reveal.setItem(item)));
    }
    windowedLists.set(node, (submit) => this.#showInvalid(submit));
    binding.onClose(() => windowedLists.delete(node));

    const stopping: (() => void)[] = [];
    whilePresent(
      binding,
      () => stopping.push(this.#start(node.parentElement)),
      () => stopping.pop()?.(),
    );
  }

  /** An empty list has nothing to lay out, and counts as shown if its scroller is. */
  get #isShown(): boolean {
    const { scroller } = this.#viewport;
    const element = this.#items.values.length ? this.#topGap : undefined;
    return element?.isConnected ? isLaidOut(element) : !!scroller && isLaidOut(elementOf(scroller));
  }

  /** Returns the undo. */
  #start(parent: HTMLElement | null): () => void {
    const onFocus = (): void => this.#update();
    parent?.addEventListener('focusin', onFocus);
    // The viewport makes up for rows that change above it. The browser must not do so too.
    parent?.style.setProperty('overflow-anchor', 'none');
    this.#isPresent = true;
    this.#update();
    return () => {
      parent?.removeEventListener('focusin', onFocus);
      this.#isPresent = false;
      this.#sizes.watch([]);
      this.#whileBusy(() => this.#viewport.follow(undefined));
    };
  }

  #setItems(listing: Listing): void {
    const items = new Items(listing);
    const sources = items.sourcesIn(this.#items);
    this.#viewport.setItems(sources);
    this.#items = items;
    this.#reveal.follow(sources);
  }

  /** Renders, after a `change` if there is one. The rows are measured when the action is over. */
  #update(change?: () => void): void {
    if (this.#isBusy) {
      this.#isStale = true;
    } else {
      this.#passes = 0;
      this.#render(change);
    }
  }

  #whileBusy(work: () => void): void {
    const wasBusy = this.#isBusy;
    runInAction(() => {
      this.#isBusy = true;
      try {
        work();
      } finally {
        this.#isBusy = wasBusy;
      }
    });
  }

  #render(change?: () => void): void {
    const viewport = this.#viewport;
    this.#whileBusy(() => {
      viewport.catchUp();
      viewport.layout.kept = [...this.#rows].filter(mustStay).map(({ shown }) => shown.index);
      change?.();
      this.#isStale = false;
      this.#list.run();
      viewport.commit();
      if (this.#isMeasureDue) return;
      this.#isMeasureDue = true;
      afterReactions(() => this.#afterRender());
    });
  }

  #listing(): Listing {
    const items = this.#items;
    const rows = this.#viewport.rows(items.values.length);
    const entries = withGaps(rows, this.#viewport.layout.height, this.#spacing).map((entry) =>
      'height' in entry
        ? entry
        : { ...entry, item: items.values[entry.index], key: items.keyAt(entry.index) },
    );
    return { items: entries, keys: entries.map(({ key }) => key) };
  }

  #createRow(entry: ShownItem | Gap, create: CreateRow): Row {
    if ('height' in entry) {
      const { node } = this.#binding;
      const gap = new GapRow(node.parentElement ?? node, entry);
      if (entry.key === topGapKey) this.#topGap = gap.first;
      return gap;
    }
    const row = new ItemRow(create(entry.item, entry.index), entry, () => this.#rows.delete(row));
    this.#rows.add(row);
    return row;
  }

  #rowsInOrder(): ItemRow[] {
    return [...this.#rows].sort((a, b) => a.shown.index - b.shown.index);
  }

  #afterRender(): void {
    this.#isMeasureDue = false;
    if (this.#binding.closed) return;
    const revealed = this.#reveal.take(this.#items);
    if (revealed !== noRow) {
      this.#viewport.goal = revealed;
      this.#isStale = true;
    }
    this.#measure(true);
    if (this.#isStale && ++this.#passes < mostPasses) return this.#render();
    this.#settle();
    const { node } = this.#binding;
    const rows = this.#rowsInOrder();
    describeRows(node, rows, this.#items.values.length);
    if (!this.#isPresent) return;
    const { scroller } = this.#viewport;
    const box = scroller && !isWindow(scroller) ? (scroller as HTMLElement) : undefined;
    const elements = [node.parentElement ?? [], box ?? [], rows.flatMap((row) => row.elements)];
    // A chat makes up for all that changes in its scroller, in place of the browser.
    const chatBox = this.#followsEnd ? box : undefined;
    chatBox?.style.setProperty('overflow-anchor', 'none');
    this.#sizes.watch(elements.flat(), chatBox);
  }

  /** Scrolling at once hides the change from this frame. Rendering has to wait for the next. */
  #onResize(): void {
    this.#measure(false);
    if (!this.#isStale) return this.#settle();
    this.#binding.node.ownerDocument.defaultView!.requestAnimationFrame(() => {
      if (this.#isStale && this.#isPresent) this.#update();
    });
  }

  #measure(canRender: boolean): void {
    const gap = this.#topGap;
    const viewport = this.#viewport;
    if (!this.#isPresent || !gap || !isLaidOut(gap)) return;
    this.#whileBusy(() => {
      viewport.catchUp();
      const scroller = findScroller(gap, this.#followsEnd);
      const measured = measure(gap, this.#rowsInOrder(), scroller);
      this.#spacing = measured.spacing;
      // An estimate moves every row, so the gaps must follow in the same frame.
      if (canRender) viewport.layout.estimateFrom(measured.heights);
      else this.#isStale ||= !viewport.layout.hasEstimate;
      viewport.adjust(scroller, measured);
    });
  }

  #settle(): void {
    const { layout } = this.#viewport;
    this.#whileBusy(() => this.#viewport.settle());
    if (this.#wasTooTall || !layout.hasEstimate || layout.height <= tallestList) return;
    this.#wasTooTall = true;
    const message =
      `${this.#items.values.length} rows are taller than the 17 million pixels that every browser can scroll, so the last may be out of reach.` +
      hint('Filter the list, or show it in pages.');
    this.#binding.failLater(new WeakbindError('invalid-binding', message));
  }

  /** Renders the first invalid row, so that the form finds its control, and may give it the focus. */
  #showInvalid(submit: Submit): void {
    const viewport = this.#viewport;
    const index = firstInvalid(this.#items.values, submit.form);
    if (index === noRow) return;
    this.#update(() => (viewport.layout.kept = [...viewport.layout.kept, index]));
    const row = this.#rowsInOrder().find(({ shown }) => shown.index === index);
    afterReactions(() => {
      const { shown } = submit;
      if (shown && !row?.elements.some((element) => element.contains(shown))) return;
      this.#update(() => (viewport.goal = index));
      // The row may be taller than the view.
      if (shown) queueMicrotask(() => shown.scrollIntoView?.({ block: 'nearest' }));
    });
  }
}
