import type { Binding } from '../engine/binding.js';
import { onConnect } from '../engine/connection.js';
import { contentsChanged, trackContents } from '../engine/contents.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { buttonChanges, trackButtons } from '../forms/button-changes.js';
import {
  bypassesCommand,
  formOf,
  isSubmitButton,
  submitButtonsOf,
  type Submitter,
} from '../forms/form-owner.js';
import { FormState } from '../forms/form-state.js';
import { setDisabled, withdrawDisabled, type Disabling } from '../writers/disabling.js';
import { claimAttribute } from '../writers/shared-attributes.js';

export interface CommandState {
  readonly blocked: boolean;
  readonly busy: boolean;
}

/** Elements with a command of their own for a click, which their form's command leaves alone. */
const commanded = new WeakSet<Element>();

/** Whether a submit by this button is for the form's command. */
export function submitsToCommand(form: HTMLFormElement, button: Submitter): boolean {
  return !(button && commanded.has(button)) && !bypassesCommand(form, button);
}

/** Disables an element, or a form's submit buttons, while a command cannot execute, and sets `aria-busy`. */
export function showCommandState(
  binding: Binding<Element>,
  read: () => CommandState,
  { disable, standsInForSubmit }: { disable: boolean; standsInForSubmit: boolean },
): void {
  const element = binding.node;
  const showBusy = (busy: boolean): void =>
    claimAttribute(element, 'aria-busy', showBusy, busy && 'true');
  binding.onClose(() => showBusy(false));
  if (isForm(element)) return showOnForm(binding, element, read, showBusy, disable);

  if (standsInForSubmit) {
    commanded.add(element);
    if (isSubmitButton(element)) contentsChanged(formOf(element));
  }
  let shown: Disabling | undefined;
  binding.watch(
    () => {
      const { blocked, busy } = read();
      return {
        how: blocked && disablingIn(isSubmitButton(element) ? formOf(element) : null),
        busy,
      };
    },
    ({ how, busy }) => {
      showBusy(busy);
      // A change that leaves the state as it was costs no write.
      if (disable && how !== shown) setDisabled(element, binding, how);
      shown = how;
    },
  );
  binding.onClose(() => {
    commanded.delete(element);
    withdrawDisabled(element, binding);
  });
}

function showOnForm(
  binding: Binding<Element>,
  form: HTMLFormElement,
  read: () => CommandState,
  showBusy: (busy: boolean) => void,
  disable: boolean,
): void {
  let buttons: Element[] = [];
  /** The counts of changes at the last search for the buttons. */
  let searchedAt: { buttons?: number; contents?: number } | undefined;
  let shown: Disabling | undefined;
  binding.watch(
    () => {
      const { blocked, busy } = read();
      const changes = trackButtons(form);
      // `trackButtons` reports a microtask late. While the command is blocked, track the form too, so
      // that a new button is disabled at once. Only a form with an id can have a button outside it.
      const area = unshadowed(form).id ? unshadowed(form).getRootNode() : form;
      const contents = blocked || changes === undefined ? trackContents(area) : undefined;
      return { how: blocked && disablingIn(form), busy, changes, contents };
    },
    ({ how, busy, contents = searchedAt?.contents, changes }) => {
      showBusy(busy);
      const isStale =
        !searchedAt || changes !== searchedAt.buttons || contents !== searchedAt.contents;
      if (!disable || (how === shown && !isStale)) return;
      if (isStale) {
        const found = new Set(submitButtonsOf(form).filter((it) => submitsToCommand(form, it)));
        for (const button of buttons) if (!found.has(button)) withdrawDisabled(button, binding);
        buttons = [...found];
        searchedAt = { buttons: changes, contents };
      }
      shown = how;
      for (const button of buttons) setDisabled(button, binding, how);
    },
  );
  onConnect(binding, () => buttonChanges.report(form));
  binding.onClose(() => buttons.forEach((button) => withdrawDisabled(button, binding)));
}

/** Where a gate stands in for the browser's own check, a press must get through to show what is wrong. */
function disablingIn(form: HTMLFormElement | null): Disabling {
  return form && FormState.of(form).validation ? 'aria-only' : 'unless-focused';
}
