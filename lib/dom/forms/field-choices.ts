import { untracked } from 'mobx';
import { trackContents } from '../engine/contents.js';
import type { Choice } from './choices.js';
import { controlsBoundTo, formOrRootOf } from './bound-controls.js';
import type { FindChoices } from './picks.js';
import type { PropertyRef } from '../../model/property-ref.js';

/** Finds the boxes that are bound to the same property as one. A watcher that asks follows them. */
export function choicesOfField(box: Element, locate: () => PropertyRef): FindChoices {
  return () => {
    trackContents(formOrRootOf(box));
    return untracked(() => controlsBoundTo(locate(), box)).map(
      ({ element }) => element as Element as Choice,
    );
  };
}
