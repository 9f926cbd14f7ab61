import { runInAction } from 'mobx';
import { report } from '../../lifetime/error-handler.js';
import type { Validation } from '../../validation/validation.js';
import { afterDispatch } from '../engine/timing.js';
import { dialogOf } from './dialog.js';
import { controlsOf, pullControls } from './bound-controls.js';
import { showInvalidControl, showOtherErrors } from './show-errors.js';
import { skipsValidation, type Submitter } from './submitter.js';
import { validationsIn } from './validators.js';

/** Each form's submit that goes on if its pending checks pass. */
const waiting = new WeakMap<Node, Event>();
/** While such a submit is made again, what it has passed. Judging that afresh would wait afresh. */
const passed = new WeakMap<Node, readonly Validation[]>();

const edits = new WeakMap<Node, number>();

/** Says that a person has changed one of a form's controls. */
export function noteEdit(form: HTMLFormElement): void {
  edits.set(form, editsOf(form) + 1);
  callOffSubmit(form);
}

/** A number that grows with each edit. */
export function editsOf(form: HTMLFormElement): number {
  return edits.get(form) ?? 0;
}

/** An edit, a reset or a newer submit calls off one that is waiting. */
export function callOffSubmit(form: HTMLFormElement): void {
  waiting.delete(form);
}

/**
 * Whether a submit may go on now. If not, the event is stopped, and either the form shows why, or
 * `retry` is called once the pending checks have passed.
 */
export function admit(
  form: HTMLFormElement,
  event: Event,
  submitter: Submitter,
  retry: () => void,
): boolean {
  callOffSubmit(form);
  pullControls(controlsOf(form));
  if (skipsValidation(submitter)) return true;
  let admitted = false;
  try {
    admitted = judge(form, event, submitter, retry);
  } catch (error) {
    // What could not be judged is not saved.
    report(error);
  }
  if (!admitted) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  return admitted;
}

function judge(
  form: HTMLFormElement,
  event: Event,
  submitter: Submitter,
  retry: () => void,
): boolean {
  const validations = runInAction(() => validationsIn(form));
  const verdicts = runInAction(() =>
    validations.map((it) => (passed.get(form)?.includes(it) && it.isValid) || it.validateNow()),
  );
  const shown = showInvalidControl(form);
  if (verdicts.every((verdict) => verdict === true)) return !shown;
  if (verdicts.includes(false)) {
    if (!shown) showOtherErrors(form, submitter);
    return false;
  }

  // It waits even where an error shows, as that may be a schema's last answer, which the next withdraws.
  const dialog = dialogOf(form);
  const wasOpen = dialog?.open;
  const finish = (areValid: boolean[]): void => {
    if (waiting.get(form) !== event) return;
    callOffSubmit(form);
    // Escape closes a dialog, and means that nothing is to be saved.
    if (wasOpen && !dialog.open) return;
    if (areValid.every(Boolean)) {
      passed.set(form, validations);
      try {
        retry();
      } finally {
        passed.delete(form);
      }
    } else if (!showInvalidControl(form, shown)) {
      showOtherErrors(form, submitter);
    }
  };
  waiting.set(form, event);
  Promise.all(verdicts.map(async (verdict) => verdict)).then(
    (areValid) => afterDispatch(event, () => finish(areValid)),
    report,
  );
  return false;
}
