import { runInAction } from 'mobx';
import type { Binding } from '../dom/engine/binding.js';
import { isPresent } from '../dom/engine/presence.js';
import { hotViews } from '../dom/views/define-view.js';
import { Html } from '../dom/views/html.js';
import { ViewModel } from '../view-model/view-model.js';

/** What a `view` binding drew last. It is the key of its row, so the row lasts as long as it does. */
interface Drawing {
  readonly child: WeakRef<object>;
  readonly source: HotHtml | undefined;
  readonly version: Html | undefined;
}

/** The markup that each template was parsed from. */
const sources = new WeakMap<Element, HotHtml>();

/** Markup that an edit can replace. */
class HotHtml extends Html {
  version: Html;

  constructor(version: Html) {
    super(asLiteral(''), []);
    this.version = version;
  }

  override templateAt(place: Element): Element {
    const template = this.version.templateAt(place);
    sources.set(template, this);
    return template;
  }
}

/**
 * The page's side of hot templates. An observable would be simpler, but would hold each view that read
 * it, so that an app would leak in development alone.
 */
class HotTemplates {
  readonly #byId = new Map<string, HotHtml>();
  readonly #drawings = new WeakMap<Binding, Drawing>();
  readonly #views = new Set<WeakRef<Binding>>();
  readonly #collected = new FinalizationRegistry<WeakRef<Binding>>((it) => this.#views.delete(it));

  /** What the plugin wraps each `html` literal in. One that runs after an edit gets the edit. */
  track(id: string, markup: unknown): unknown {
    if (!(markup instanceof Html)) return markup;
    if (!this.#byId.has(id)) this.#byId.set(id, new HotHtml(markup));
    return this.#byId.get(id);
  }

  /** Takes new markup by id, and draws the views that show the old again. */
  update(edits: Readonly<Record<string, string>>): void {
    for (const [id, markup] of Object.entries(edits)) {
      const version = new Html(asLiteral(markup), []);
      (this.track(id, version) as HotHtml).version = version;
    }
    const views = [...this.#views].flatMap((it) => it.deref() ?? []);
    runInAction(() => {
      // A child stays active between its old row and its new, or `onActivate` would load it afresh.
      const activations = views
        .map((view) => this.#drawings.get(view)!.child.deref())
        .flatMap((child) => (child instanceof ViewModel && child.active ? child.activate() : []));
      for (const view of views) this.#redraw(view);
      for (const activation of activations) activation.dispose();
    });
  }

  keyOf(child: object, template: Element, view: Binding): object {
    const source = sources.get(template);
    const last = this.#drawings.get(view);
    if (!last) {
      const ref = new WeakRef(view);
      this.#views.add(ref);
      this.#collected.register(view, ref);
    }
    if (last?.child.deref() === child && last.version === source?.version) return last;
    const drawing = { child: new WeakRef(child), source, version: source?.version };
    this.#drawings.set(view, drawing);
    return drawing;
  }

  #redraw(view: Binding): void {
    const { source, version } = this.#drawings.get(view)!;
    if (view.closed || source?.version === version) return;
    if (isPresent(view.node)) view.refresh();
    else view.onNextInsertion(() => view.refresh());
  }
}

/** Turns hot templates on. Call it before a view is shown. */
export function hotTemplates(): Pick<HotTemplates, 'track' | 'update'> {
  const templates = new HotTemplates();
  hotViews.keyOf = templates.keyOf.bind(templates);
  return templates;
}

/** Text as a tag would get it. It comes from the source code, by way of the development server. */
function asLiteral(text: string): TemplateStringsArray {
  const strings = Object.defineProperty([text], 'raw', { value: Object.freeze([text]) });
  return Object.freeze(strings) as TemplateStringsArray;
}
