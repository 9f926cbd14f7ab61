// jsdom 26 matches selectors with nwsapi. Later versions use dom-selector, which has a fork of
// nwsapi for simple selectors and a finder of its own for the rest. All of them remember nodes.
import { clearPrivate, isRemoved, otherSide, readPrivate, type DocumentImpl } from './internals.js';

interface EngineHolder extends DocumentImpl {
  _nwsapi?: Nwsapi;
  _nwsapiDontThrow?: Nwsapi;
  _domSelector?: object;
}

interface WindowImpl {
  _eventListeners?: Record<string, { callback: { objectReference?: unknown } }[] | undefined>;
}

/** It keeps the context and the results of each selector, and the node that the mouse is over. */
interface Nwsapi {
  configure?(options: object, clear: boolean): void;
  select?(selector: string, context: Document): unknown;
  Snapshot?: { HOVER?: Node | null };
}

/** It keeps its last query, and the last events for `:hover` and `:focus-visible`. */
interface Finder {
  clearResults?(all: boolean): void;
  setup?(selector: string, context: Document): { find(target: 'first'): unknown };
}

/** Makes the selector engines of a document, and of its templates, forget removed nodes. */
export function clearSelectorEngines(impl: DocumentImpl): void {
  const finder = clearEnginesOf(impl);
  if (impl._associatedInertTemplateDocument) clearEnginesOf(impl._associatedInertTemplateDocument);
  forgetEvents(impl._globalObject, finder);
}

function clearEnginesOf(impl: EngineHolder): Finder | undefined {
  const context = otherSide<Document>(impl, 'wrapper')!;
  clearNwsapi(impl._nwsapi, context);
  clearNwsapi(impl._nwsapiDontThrow, context);

  const domSelector = impl._domSelector ?? readPrivate<object>(impl, '#domSelector');
  if (!domSelector) return undefined;
  clearNwsapi(readPrivate(domSelector, '#nwsapi'), context);
  const finder = readPrivate<Finder>(domSelector, '#finder');
  if (finder) clearFinder(finder, context);
  return finder;
}

function clearNwsapi(nwsapi: Nwsapi | undefined, context: Document): void {
  if (!nwsapi) return;
  nwsapi.configure?.({}, true);
  // A query takes the place of the last one, and these pseudo-classes empty their own caches.
  nwsapi.select?.('html:nth-child(3n):nth-of-type(3n)', context);
  if (nwsapi.Snapshot && isRemoved(nwsapi.Snapshot.HOVER)) nwsapi.Snapshot.HOVER = null;
}

function clearFinder(finder: Finder, context: Document): void {
  if (isRemoved(readPrivate<Node>(finder, '#lastFocusVisible'))) {
    clearPrivate(finder, '#lastFocusVisible');
  }
  finder.clearResults?.(true);
  finder.setup?.('html', context).find('first');
}

/** Each event that a finder keeps: its type, the finder's handler for it, and where that puts it. */
const keptEvents = [
  { type: 'click', handlerName: '_handleMouseEvent', field: '#event' },
  { type: 'focus', handlerName: '_handleFocusEvent', field: '#focus' },
] as const;

/** The finder of every document listens on the one window. Its handlers are called, and no others. */
function forgetEvents(window: object, finder: Finder | undefined): void {
  const listeners = otherSide<WindowImpl>(window, 'impl')?._eventListeners;
  for (const { type, handlerName, field } of keptEvents) {
    const event = withoutRemoved(finder && readPrivate<MouseEvent>(finder, field));
    for (const { callback } of listeners?.[type] ?? []) {
      const handler = callback.objectReference;
      if (typeof handler === 'function' && handler.name === handlerName) {
        (handler as (event: object | null) => void)(event);
      }
    }
  }
}

function withoutRemoved(event: MouseEvent | undefined): object | null {
  if (!event || isRemoved(event.target)) return null;
  if (!isRemoved(event.relatedTarget)) return event;
  return { type: event.type, target: event.target, buttons: event.buttons, relatedTarget: null };
}
