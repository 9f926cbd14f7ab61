import {
  getCurrentInstance,
  getCurrentScope,
  hasInjectionContext,
  inject,
  ssrContextKey,
  type ComponentInternalInstance,
  type EffectScope,
} from 'vue';
import { refuseOutside } from '../component.js';

export function currentScope(composable: string): EffectScope {
  const where = 'in setup() or <script setup>, or inside an effectScope';
  return getCurrentScope() ?? refuseOutside(composable, where);
}

/** Whether the component that is being set up is rendered to a string. */
export function isRenderedToString(): boolean {
  return hasInjectionContext() && !!inject(ssrContextKey, null);
}

/**
 * A plugin or a router's guard may set up a store before the render, when Vue cannot yet tell a server.
 * So an app with no component and no document counts as one. A scope with no app, as in a test, does not.
 */
export function isOnServer(): boolean {
  const isBeforeRender = hasInjectionContext() && !getCurrentInstance();
  return isRenderedToString() || (isBeforeRender && typeof document === 'undefined');
}

// The only file that reads what Vue leaves out of its types: `instance.scope` and `scope.parent`.

/**
 * Whether `scope` ends with the component. A store's does not, though the first component to use the
 * store is the one to set it up.
 */
export function isPartOf(instance: ComponentInternalInstance, scope: EffectScope): boolean {
  if (scope === (instance as { scope?: EffectScope }).scope) return true;
  // Older releases of Vue give even a detached scope a parent.
  const parent = scope.detached ? undefined : (scope as { parent?: EffectScope }).parent;
  return !!parent && isPartOf(instance, parent);
}

/** A tree that `KeepAlive` has put away still renders, and mounts new components. */
export function isHidden(instance: ComponentInternalInstance | null): boolean {
  return !!instance && (instance.isDeactivated || isHidden(instance.parent));
}
