import { createAtom, runInAction, untracked } from 'mobx';
import type { Binding } from '../dom/engine/binding.js';
import { whilePresent } from '../dom/engine/connection.js';
import { attachList, type CreateRow } from '../dom/lists/list.js';
import type { Listing } from '../dom/lists/listing.js';
import type { Row } from '../dom/lists/row.js';
import { afterReactions } from '../mobx/after-reactions.js';
import { WeakbindError } from '../support/weakbind-error.js';
import { describeRows } from './aria.js';
import { GapRow, topGapKey, withGaps, type Gap } from './gaps.js';
import { ItemRow, mustStay, topOf, type ShownItem } from './item-row.js';
import { findScroller, SizeWatch } from './scroller.js';
import { Viewport } from './viewport.js';

/** Measuring can bring other rows into view, which are measured in turn. This bounds that. */
const mostPasses = 8;
/** Firefox lays out nothing taller, in pixels. */
const tallestList = 17_000_000;

/** Renders the rows in view as an ordinary list, with gaps for the rest, and measures them. */
export class VirtualList {
  readonly #binding: Binding<Element>;
  readonly #viewport = new Viewport(() => this.#render());
  readonly #sizes = new SizeWatch(() => this.#render());
  readonly #changed = createAtom('virtual');
  readonly #rows = new Set<ItemRow>();
  #topGap: GapRow | undefined;
  #items: readonly unknown[] = [];
  #keyAt: (index: number) => unknown = () => undefined;
  /** As `withGaps` takes it. */
  #spacing = 0;
  #isPresent = false;
  /** How often the rows have been measured since something outside last changed. */
  #passes = 0;
  #isMeasuring = false;
  #isMeasureDue = false;
  #wasTooTall = false;

  constructor(binding: Binding<Element>, read: () => Listing, create: CreateRow) {
    this.#binding = binding;
    binding.watch(
      () => {
        const { items, keys } = read();
        return { items: items.slice(), keys };
      },
      (listing) => runInAction(() => this.#setItems(listing)),
    );
    attachList(
      binding,
      'before',
      () => this.#listing(),
      (entry) => this.#createRow(entry as ShownItem | Gap, create),
    );

    const stopping: (() => void)[] = [];
    whilePresent(
      binding,
      () => stopping.push(this.#start(binding.node.parentElement)),
      () => stopping.pop()?.(),
    );
  }

  /** Returns the undo. */
  #start(parent: HTMLElement | null): () => void {
    const onFocus = (): void => this.#render();
    parent?.addEventListener('focusin', onFocus);
    // The viewport makes up for rows that change above it. The browser must not do so too.
    parent?.style.setProperty('overflow-anchor', 'none');
    this.#isPresent = true;
    this.#render();
    return () => {
      parent?.removeEventListener('focusin', onFocus);
      this.#isPresent = false;
      this.#sizes.watch([]);
      this.#viewport.follow(null);
    };
  }

  #setItems({ items, keys }: Listing): void {
    const first = this.#viewport.firstInView;
    const inView = this.#rowsInOrder().filter(
      ({ shown }) => first !== undefined && shown.index >= first,
    );
    this.#items = items;
    this.#keyAt = (index) =>
      typeof keys === 'function' ? keys(items[index], index) : (keys ?? items)[index];
    this.#viewport.count = items.length;
    this.#render();

    // When items come or go above the view, what is in it stays. After a sort, it is the position that stays.
    const [top, next] = inView.map(({ shown }) => shown);
    const index = top && next && this.#indexOf(top);
    if (index === undefined || index === top!.index || index + 1 >= items.length) return;
    if (Object.is(this.#keyAt(index + 1), next!.key))
      afterReactions(() => this.#viewport.shift(top!.index, index));
  }

  /** Where a rendered item stands now, if it is still in the list. */
  #indexOf({ index, key }: ShownItem): number | undefined {
    const hasKey = (at: number): boolean => Object.is(this.#keyAt(at), key);
    if (index < this.#items.length && hasKey(index)) return index;
    const found = this.#items.findIndex((_, at) => hasKey(at));
    return found < 0 ? undefined : found;
  }

  #render(): void {
    if (!this.#isMeasuring) this.#passes = 0;
    runInAction(() => {
      this.#changed.reportChanged();
      if (this.#isMeasureDue) return;
      this.#isMeasureDue = true;
      afterReactions(() => this.#afterRender());
    });
  }

  #listing(): Listing {
    this.#changed.reportObserved();
    // Untracked, since the search may read every item's key.
    this.#viewport.kept = untracked(() =>
      [...this.#rows].filter(mustStay).flatMap(({ shown }) => this.#indexOf(shown) ?? []),
    );

    const { rows, height } = this.#viewport.layOut();
    if (height > tallestList) this.#reportTooTall();
    const entries = withGaps(rows, height, this.#spacing).map((entry) =>
      'height' in entry
        ? entry
        : { ...entry, item: this.#items[entry.index], key: this.#keyAt(entry.index) },
    );
    return { items: entries, keys: entries.map(({ key }) => key) };
  }

  #createRow(entry: ShownItem | Gap, create: CreateRow): Row {
    if ('height' in entry) {
      const { node } = this.#binding;
      const gap = new GapRow(node.parentElement ?? node, entry);
      if (entry.key === topGapKey) this.#topGap = gap;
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
    const { node } = this.#binding;
    const rows = this.#rowsInOrder();
    describeRows(node, rows, this.#items.length);
    if (!this.#isPresent || ++this.#passes > mostPasses) return;
    const gap = this.#topGap?.first;
    this.#sizes.watch([node.parentElement ?? [], rows.flatMap((row) => row.elements)].flat());
    // While the list is hidden, there is nothing to measure.
    if (!gap?.getClientRects().length) return;
    this.#isMeasuring = true;
    try {
      this.#measure(gap, rows);
    } finally {
      this.#isMeasuring = false;
    }
  }

  /** A row's height is the distance to what follows it, so that margins and spacing are in it. */
  #measure(topGap: Element, rows: readonly ItemRow[]): void {
    const heights = new Map<number, number>();
    let next: { index: number; top: number } | undefined;
    for (const row of rows.toReversed()) {
      const { index } = row.shown;
      const gap = (row.last as Element).nextElementSibling!;
      const bottom = next?.index === index + 1 ? next.top : gap.getBoundingClientRect().top;
      next = { index, top: topOf(row) ?? bottom };
      heights.set(index, bottom - next.top);
    }
    const { top, bottom } = topGap.getBoundingClientRect();
    this.#spacing = next ? next.top - bottom : 0;
    this.#viewport.follow(findScroller(topGap), top + this.#spacing);
    this.#viewport.setHeights(heights);
  }

  #reportTooTall(): void {
    if (this.#wasTooTall) return;
    this.#wasTooTall = true;
    const message = `${this.#items.length} rows are taller than some browsers can scroll, so the last may be out of reach. Filter the list, or show it in pages.`;
    afterReactions(() => this.#binding.fail(new WeakbindError('invalid-binding', message)));
  }
}
