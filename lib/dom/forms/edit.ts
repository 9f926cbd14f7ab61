import { isSameProperty, type PropertyRef } from '../../model/property-ref.js';
import type { Refusal } from '../../model/unreadable-text.js';

/** Where a control stands between a person and the model. */
export interface Edit {
  /**
   * - `clean`: the control shows the model's value.
   * - `editing`: a person has changed the control, and the model has yet to be given that.
   * - `refused`: the control's text could not be read.
   * - `written`: the model has the edit, and the control has yet to show what the model made of it.
   */
  readonly phase: 'clean' | 'editing' | 'refused' | 'written';
  /** The property that the control's text is for. An edit is written there, and nowhere else. */
  readonly target?: PropertyRef | undefined;
  /** Why the text could not be read. It stands until the control is next read or shown. */
  readonly refusal?: Refusal | undefined;
  /** Whether an IME is composing a word. Writing to the control would end that. */
  readonly isComposing?: boolean | undefined;
}

export type EditEvent =
  /** A person changed the control, or began a composition, while its path led to `target`. */
  | { readonly type: 'typed' | 'compositionstart'; readonly target: PropertyRef }
  | { readonly type: 'compositionend' }
  /** The control was read: the model has its value now, or had it already. */
  | { readonly type: 'written' | 'unchanged' }
  | { readonly type: 'refused'; readonly refusal: Refusal }
  /** The person has finished, and the path leads to `target`. */
  | { readonly type: 'finished'; readonly target: PropertyRef }
  /** The model was read at `target`. `isNew` says that its value has changed, or its draft was reset. */
  | { readonly type: 'model'; readonly target: PropertyRef; readonly isNew: boolean };

export const noEdit: Edit = { phase: 'clean' };

/** The next state. Whenever `finished` or `model` gives `clean`, the control must show the model. */
export function advance(edit: Edit, event: EditEvent): Edit {
  const { phase, target, refusal, isComposing } = edit;
  switch (event.type) {
    case 'typed':
    case 'compositionstart':
      return {
        phase: 'editing',
        target: isComposing ? target : event.target,
        refusal,
        isComposing: isComposing || event.type === 'compositionstart',
      };
    case 'compositionend':
      return { ...edit, isComposing: false };
    case 'written':
      return { phase: 'written', target, isComposing };
    case 'unchanged':
      return phase === 'editing' ? { ...edit, phase: refusal ? 'refused' : 'written' } : edit;
    case 'refused':
      return { phase: 'refused', target, refusal: event.refusal, isComposing };
    case 'finished':
    case 'model': {
      const isOver = event.type === 'model' ? event.isNew : phase === 'written';
      // Text that was typed for one record must not stay to be given to the next.
      const isKept = phase !== 'clean' && !isOver && isSameProperty(event.target, target);
      return isComposing || isKept ? edit : { phase: 'clean', target: event.target };
    }
  }
}
