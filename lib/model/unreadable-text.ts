// Text that a control could not convert never reaches the model, yet a draft is dirty with it and a
// validation fails on it. The control leaves a mark here, and they read it. A mark holds only text:
// it reaches neither the control nor, but weakly, the object that it is on.
import { createAtom, runInAction, type IAtom } from 'mobx';
import { WeakSubscription } from '../lifetime/weak-subscription.js';

/** Why a control's text could not be converted. */
export interface Refusal {
  /** What to show, unless the `messages` of a validation reword it. */
  readonly message: string;
  readonly code?: string | undefined;
  /** For a message function. Text and numbers only. */
  readonly details?: object | undefined;
}

/** One control's unreadable text, in one field. */
export interface Mark {
  readonly key: string;
  /** Gives the object that has the field. */
  readonly holder: WeakSubscription<object>;
  refusal: Refusal;
}

/** An observable set of marks. Its readers hold an atom, and none of the marks. */
export class Marks {
  readonly #marks = new Set<Mark>();
  readonly #changed: IAtom = createAtom('Unreadable text');

  get all(): Mark[] {
    this.#changed.reportObserved();
    return [...this.#marks];
  }

  /** Adds a mark, or says that it has changed. */
  put(mark: Mark): void {
    this.#marks.add(mark);
    this.#changed.reportChanged();
  }

  delete(mark: Mark): void {
    if (this.#marks.delete(mark)) this.#changed.reportChanged();
  }
}

/** The unreadable text in all the objects of one draft. */
export class DraftMarks extends Marks {
  #resets = 0;
  readonly #wasReset = createAtom('Draft');

  /** Makes the marks on `holder` count as this draft's. */
  cover(holder: object): void {
    marksByDraft.set(holder, this);
  }

  get resets(): number {
    this.#wasReset.reportObserved();
    return this.#resets;
  }

  /** Takes the marks off, and tells the controls to drop their text. Call it in an action. */
  reset(): void {
    for (const mark of this.all) mark.holder.subscription.dispose();
    this.#resets++;
    this.#wasReset.reportChanged();
  }
}

const everyMark = /* @__PURE__ */ new Marks();
const marksByField = new WeakMap<object, Map<string, Marks>>();
const marksByDraft = new WeakMap<object, DraftMarks>();

/** What one control could not convert. Its mark goes at `clear`, or when this object is collected. */
export class UnreadableText {
  #mark: Mark | undefined;

  /** Marks `holder[key]`, in place of what this control marked before. */
  mark(holder: object, key: PropertyKey, refusal: Refusal): void {
    runInAction(() => {
      const mark = this.#mark;
      if (mark?.holder.get() !== holder || mark.key !== String(key)) {
        this.clear();
        this.#mark = { key: String(key), holder: new WeakSubscription(this, holder), refusal };
        const draft = marksByDraft.get(holder);
        list(this.#mark, [everyMark, marksOn(holder, String(key)), ...(draft ? [draft] : [])]);
      } else if (mark.refusal !== refusal) {
        mark.refusal = refusal;
        marksOn(holder, mark.key).put(mark);
      }
    });
  }

  clear(): void {
    this.#mark?.holder.subscription.dispose();
    this.#mark = undefined;
  }
}

// The mark holds the closure made here, so this function must never see the holder.
function list(mark: Mark, sets: readonly Marks[]): void {
  for (const marks of sets) marks.put(mark);
  mark.holder.onEnd(() => runInAction(() => sets.forEach((marks) => marks.delete(mark))));
}

function marksOn(holder: object, key: string): Marks {
  const fields = marksByField.get(holder) ?? new Map<string, Marks>();
  const marks = fields.get(key) ?? new Marks();
  marksByField.set(holder, fields.set(key, marks));
  return marks;
}

/** Why the text for `holder[key]` is unreadable, if it is. Observable. */
export function refusalAt(holder: object, key: PropertyKey): Refusal | undefined {
  return marksOn(holder, String(key)).all.at(-1)?.refusal;
}

/** The marks of every control. Observable, but for their refusals. */
export function allMarks(): Mark[] {
  return everyMark.all;
}

/** How often the draft that `holder` is part of has been reset, if there is one. Observable. */
export function resetsOf(holder: unknown): number | undefined {
  return marksByDraft.get(holder as object)?.resets;
}
