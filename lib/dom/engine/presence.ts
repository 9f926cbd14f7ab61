import { runInAction } from 'mobx';
import { bindingsIn, shadowRoots } from './node-bindings.js';
import { isText, NodeType, shadowHost } from './node-types.js';
import { afterDispatch } from './timing.js';
import { unshadowed } from './unshadowed.js';

// Nothing here holds or touches an element that is outside the document. A sleeping binding is found
// from the nodes that were added, so a page that mutates on every frame does not keep it alive.

const observedRoots = new WeakSet<Node>();
/** Who waits for a node to leave each document. The document holds those nodes anyway. */
const departures = new WeakMap<Node, Set<{ node: Node; callback: () => void }>>();
/** Documents whose frame or window has gone. They keep their nodes, but show them no more. */
const discarded = new WeakSet<Node>();

/** How many bindings wait for an insertion. While none does, added nodes need no search. */
export const sleepers = { count: 0 };

/** Whether a node is in a document. Each root on the way up is observed from then on. */
export function isPresent(node: Node): boolean {
  const root = unshadowed(node).getRootNode();
  if (root.nodeType === NodeType.document) {
    observe(root);
    return !discarded.has(root);
  }
  const host = shadowHost(root);
  if (!host) return false;
  if (observe(root)) shadowRoots.set(host, root as ShadowRoot);
  return isPresent(host);
}

/** Calls back once, a microtask after a node that is present has left. Returns the undo. */
export function onDeparture(node: Node, callback: () => void): () => void {
  const document = unshadowed(node).ownerDocument!;
  const departure = { node, callback };
  const waiting = departures.get(document) ?? new Set();
  departures.set(document, waiting.add(departure));
  return () => waiting.delete(departure);
}

/** Starts to observe a document or shadow root. Returns false if it was observed already. */
export function observe(root: Node): boolean {
  if (observedRoots.has(root)) return false;
  observedRoots.add(root);
  // One observer for each root, held by that root: jsdom's observers hold their targets strongly.
  const Observer = observerFor(root);
  new Observer((records) => runInAction(() => onMutations(root, records))).observe(root, {
    childList: true,
    subtree: true,
    attributeFilter: ['lang'],
  });
  // The page that runs this code ends with it, and its own `pagehide` handlers must still run.
  const view = (root as Partial<Document>).defaultView;
  if (view && (root !== globalThis.document || view.parent !== view)) {
    view.addEventListener('pagehide', onPageHide);
  }
  return true;
}

function onPageHide(this: Window, event: PageTransitionEvent): void {
  if (!event.isTrusted || event.persisted) return;
  const { document } = this;
  afterDispatch(event, () => {
    discarded.add(document);
    runInAction(() => tellDepartures(document));
  });
}

function tellDepartures(document: Node): void {
  const waiting = departures.get(document);
  for (const departure of [...(waiting ?? [])]) {
    const { node, callback } = departure;
    const left = !isPresent(node) || unshadowed(node).ownerDocument !== document;
    if (left && waiting!.delete(departure)) callback();
  }
}

/** The node's own window's `MutationObserver`, since under jsdom there may be no global one. */
export function observerFor(node: Node): typeof MutationObserver {
  return pageOf(node).defaultView?.MutationObserver ?? MutationObserver;
}

/** A node's document, or for a copy of a template's content, the one that it is bound to end up in. */
export function pageOf(node: Node): Document {
  const own = unshadowed(node).ownerDocument ?? (node as Document);
  return own.defaultView ? own : (globalThis.document ?? own);
}

function onMutations(root: Node, records: MutationRecord[]): void {
  const document = root.ownerDocument ?? root;
  if (departures.get(document)?.size && records.some((record) => record.removedNodes.length))
    tellDepartures(document);
  for (const { type, target, addedNodes } of records) {
    if (!sleepers.count) return;
    if (type === 'attributes') wakeAll(target);
    else addedNodes.forEach(wakeAll);
  }
}

/** Makes each binding in a tree that has left the document let go of its sources. */
export function suspendAll(node: Node): void {
  for (const binding of bindingsIn(node, { throughShadows: true })) binding.suspend();
}

export function wakeAll(node: Node): void {
  if (isText(node) || !unshadowed(node).isConnected) return;
  for (const binding of bindingsIn(node, { throughShadows: true })) binding.wake();
}
