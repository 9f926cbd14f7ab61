import { isObservableObject } from 'mobx';
import { dataKeys, isList, isMap, isPlainObject, isSet } from '../model/data.js';
import { originalOf } from '../model/originals.js';
import { vueSkipKey } from '../support/vue-skip-key.js';
import { ViewModel } from '../view-model/view-model.js';
import { DateNode } from './date-node.js';
import type { Addition, DraftNode, NodeContext } from './draft-node.js';
import { ListNode } from './list-node.js';
import { MapNode } from './map-node.js';
import { ObjectNode } from './object-node.js';
import { SetNode } from './set-node.js';

export type NodeKind = new (context: NodeContext, source: never, addition?: Addition) => DraftNode;

/** The node that buffers an object, or nothing if a deep draft takes it as one value. */
export function nodeKindOf(value: unknown): NodeKind | undefined {
  if (typeof value !== 'object' || !value) return undefined;
  if (isList(value)) return ListNode;
  if (isSet(value)) return SetNode;
  if (isMap(value)) return MapNode;
  if (value instanceof Date) return value.constructor === Date ? DateNode : undefined;
  return isPlainObject(value) || isEntity(originalOf(value) as object) ? ObjectNode : undefined;
}

/** Whether this is a command, a validation or another of weakbind's objects, and so no data. */
export function isMachinery(value: object): boolean {
  if (isPlainObject(value) || value instanceof ViewModel) return false;
  return vueSkipKey in value && !Object.hasOwn(value, vueSkipKey);
}

/** Whether a class instance has fields to edit, unlike a file, a URL, a decimal or a moment. */
function isEntity(instance: object): boolean {
  if (isMachinery(instance)) return false;
  if (isObservableObject(instance) || isPlainObject(instance)) return true;
  const isNative = Object.prototype.toString.call(instance) !== '[object Object]';
  if (isNative || Object.isFrozen(instance)) return false;
  if (instance.valueOf !== Object.prototype.valueOf) return false;
  const hasMethods = Reflect.ownKeys(Reflect.getPrototypeOf(instance)!).length > 1;
  return !hasMethods || dataKeys(instance).length > 0;
}
