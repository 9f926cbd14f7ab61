import { observable, runInAction, type ObservableMap } from 'mobx';
import type { PropertyRef } from '../../model/property-ref.js';
import { isObject } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import type { ControlSpec, TextFormat } from './access.js';
import { formatTemporal, parseTemporal, type TemporalContext } from './dates.js';

/** What an input edits of a moment. */
export type DatePart = 'day' | 'time';

/** For each object, how many inputs edit each part of each of its fields. Only text and numbers. */
const countsByHolder = new WeakMap<object, ObservableMap<string, number>>();

/**
 * Counts an input among those of its field. Returns an observable test of whether another input edits
 * the other part, as where a `date` and a `time` input share one `Date`.
 */
export function followPartners(
  binding: Binding,
  locate: () => PropertyRef,
  part: DatePart,
): () => boolean {
  let uncount: (() => void) | undefined;
  const countIn = (property: PropertyRef | undefined): void =>
    runInAction(() => {
      uncount?.();
      uncount = property && count(property, part);
    });
  binding.watch(locate, countIn);
  binding.onClose(() => countIn(undefined));
  return () => {
    const { holder, key } = locate();
    return !!countsOf(holder)?.has(`${part === 'day' ? 'time' : 'day'} ${String(key)}`);
  };
}

function count({ holder, key }: PropertyRef, part: DatePart): () => void {
  const counts = countsOf(holder);
  const name = `${part} ${String(key)}`;
  const add = (change: number): void => {
    const total = (counts?.get(name) ?? 0) + change;
    if (total) counts?.set(name, total);
    else counts?.delete(name);
  };
  add(1);
  return () => add(-1);
}

function countsOf(holder: unknown): ObservableMap<string, number> | undefined {
  if (!isObject(holder)) return undefined;
  if (!countsByHolder.has(holder)) countsByHolder.set(holder, observable.map());
  return countsByHolder.get(holder);
}

/** The text of a `date`, `time` or `datetime-local` input. */
export function dateText({ binding, locate }: ControlSpec): TextFormat {
  const input = binding.node as HTMLInputElement;
  const hasPartner = followPartners(binding, locate, input.type === 'date' ? 'day' : 'time');
  const context = (): TemporalContext => ({ step: input.step, hasPartner });
  return {
    format: (value) => formatTemporal(input.type, value, context()),
    parse: (text, current, sample) => parseTemporal(input.type, text, current, sample, context()),
  };
}
