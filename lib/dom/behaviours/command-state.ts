import { runInAction } from 'mobx';
import type { Binding } from '../engine/binding.js';
import { contentsChanged, trackContents } from '../engine/contents.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { buttonChanges, trackButtons } from '../forms/button-changes.js';
import { formOf, isSubmitButton, submitButtonsOf } from '../forms/form-owner.js';
import { bypassesCommand } from '../forms/submitter.js';
import { isValidated } from '../forms/validators.js';
import { setAttribute } from '../writers/attributes.js';
import { setDisabled, withdrawDisabled, type Disabling } from '../writers/disabling.js';

export interface CommandState {
  readonly blocked: boolean;
  readonly busy: boolean;
}

/** Elements with a command of their own for a click, which their form's command leaves alone. */
const commanded = new WeakSet<Element>();

/** Disables an element, or a form's submit buttons, while a command cannot execute, and sets `aria-busy`. */
export function showCommandState(
  binding: Binding<Element>,
  read: () => CommandState,
  { disable, standsInForSubmit }: { disable: boolean; standsInForSubmit: boolean },
): void {
  const element = binding.node;
  let wasBusy = false;
  const showBusy = (busy: boolean): void => {
    if (busy !== wasBusy) setAttribute(unshadowed(element), 'aria-busy', busy ? 'true' : null);
    wasBusy = busy;
  };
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
      // That is a microtask late, which will do unless a new button is to be disabled. Only a form
      // with an id can have one outside it.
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
        const found = new Set(
          submitButtonsOf(form).filter((it) => !commanded.has(it) && !bypassesCommand(form, it)),
        );
        for (const button of buttons) if (!found.has(button)) withdrawDisabled(button, binding);
        buttons = [...found];
        searchedAt = { buttons: changes, contents };
      }
      shown = how;
      for (const button of buttons) setDisabled(button, binding, how);
    },
  );
  if (!binding.seen) {
    binding.onNextInsertion(() => buttonChanges.report(form));
    // A new view is often inserted right after, perhaps into a shadow root that nothing observes yet.
    queueMicrotask(() => runInAction(() => binding.wake()));
  }
  binding.onClose(() => buttons.forEach((button) => withdrawDisabled(button, binding)));
}

/** In a validated form a press must get through, to show what is wrong. */
function disablingIn(form: HTMLFormElement | null): Disabling {
  return form && isValidated(form) ? 'aria-only' : 'unless-focused';
}
