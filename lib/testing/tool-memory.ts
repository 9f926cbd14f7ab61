// Frameworks and testing libraries remember the last element or component that they handled. The app
// holds none of that, so a leak test must not fail for it.

import { HeapGraph } from './heap/heap-graph.js';
import { otherSide, targetOfBound } from './jsdom/internals.js';

/**
 * Whether an object is one in which a tool keeps what it has rendered or touched: the
 * keyboard and pointer of user-event, a wrapper of Vue Test Utils, a fixture of Angular's TestBed, or
 * the stack that React's development build keeps of the render that made an element.
 * Nothing leads to these from outside, so they cannot be cleared, and a path through one does not count.
 */
export function isToolMemory(graph: HeapGraph, node: number): boolean {
  const type = graph.type(node);
  const name = type === 'object' || type === 'closure' ? graph.name(node) : '';
  // user-event puts this on an input, and V8 then keeps it in the shape that other inputs share.
  if (type === 'closure') return name === 'interceptorImpl';
  if (name === 'Error')
    return graph.text(graph.follow(node, 'message')) === 'react-stack-top-frame';
  if (name === 'System')
    return (
      graph.follow(node, 'keyboard') !== undefined && graph.follow(node, 'pointer') !== undefined
    );
  return name === 'VueWrapper' || /^\w*ComponentFixture$/.test(name);
}

interface Listener {
  callback: { objectReference?: object };
}

/**
 * React DOM keeps the focused input until `focusout`, which an input that is removed never fires. This
 * tells React alone, by the function behind the listener that it has on the document.
 */
export function clearReactFocus(): void {
  if (typeof document === 'undefined' || document.activeElement !== document.body) return;
  const impl = otherSide<{ _eventListeners?: Record<string, Listener[]> }>(document, 'impl');
  for (const { callback } of impl?._eventListeners?.selectionchange ?? []) {
    const listener = callback.objectReference;
    if (typeof listener !== 'function' || listener.name !== 'bound dispatchDiscreteEvent') continue;
    const dispatch = targetOfBound(listener);
    dispatch?.('focusout', 0, document, { type: 'focusout', target: document });
  }
}
