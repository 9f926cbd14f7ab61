import { subscribeWeakly } from '../../events/subscribe-weakly.js';
import type { Binding } from '../engine/binding.js';
import { isCustomElement } from '../engine/node-types.js';
import { pageOf } from '../engine/presence.js';
import { isForm } from '../engine/unshadowed.js';

/**
 * A property set before a custom element's class is defined would hide that class's accessor for
 * good. This hands the value to the accessor once there is one.
 */
export function awaitUpgrade(binding: Binding<Element>, name: string): void {
  const element = binding.node;
  const registry = !isForm(element) && isCustomElement(element) && registryOf(element);
  if (!registry) return;
  const upgrade = (): void => {
    const own = Object.getOwnPropertyDescriptor(element, name);
    if (!own) return;
    registry.upgrade(element);
    if (name in Object.getPrototypeOf(element) && Reflect.deleteProperty(element, name)) {
      Reflect.set(element, name, own.value);
    }
  };
  if (registry.get(element.localName)) return upgrade();
  const waiting = subscribeWeakly(element, definitionOf(registry, element.localName), upgrade, {
    once: true,
  });
  binding.onClose(() => waiting.dispose());
}

// The registry holds the closure made here, so this function must never see the element.
function definitionOf(
  registry: CustomElementRegistry,
  name: string,
): (next: (value: unknown) => void) => void {
  return (next) => void registry.whenDefined(name).then(next);
}

/** A shadow root may have a registry of its own. */
function registryOf(element: Element): CustomElementRegistry | undefined {
  const own = (element as { customElementRegistry?: CustomElementRegistry | null })
    .customElementRegistry;
  return own ?? pageOf(element).defaultView?.customElements;
}
