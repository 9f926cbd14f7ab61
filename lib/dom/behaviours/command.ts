import { runInAction } from 'mobx';
import { checkCommand, isBusy, isCommand, type Command } from '../../commands/command.js';
import { report, reportRejection } from '../../lifetime/error-handler.js';
import { hasMethod, isObject } from '../../support/arguments.js';
import type { Binding } from '../engine/binding.js';
import { isCustomElement } from '../engine/node-types.js';
import { afterDispatch } from '../engine/timing.js';
import { isForm, unshadowed } from '../engine/unshadowed.js';
import { closeIfBrowserCannot, dialogCloser } from '../forms/dialog.js';
import {
  bypassesCommand,
  formOf,
  isSubmitButton,
  skipsValidation,
  type Submitter,
} from '../forms/form-owner.js';
import { FormState, pullAround } from '../forms/form-state.js';
import { isSwitchedOff, notePress } from '../writers/disabling.js';
import { showCommandState, type CommandState } from './command-state.js';

/** Options of `bindCommand`. */
export interface BindCommandOptions<P = void> {
  /** The event that executes the command. Default `submit` on a form, and `click` elsewhere. */
  event?: string;
  /** The parameter, for `canExecute` and `execute`. What it reads is tracked. */
  parameter?: () => P;
  /**
   * Makes the parameter of `execute` from the event. Without `parameter` too, `canExecute` cannot be
   * asked ahead of the event, so it does not disable the element.
   */
  fromEvent?: (event: Event) => P;
  /** Whether to disable the element while the command cannot execute. Default `true`. */
  disable?: boolean;
}

/** What a command gives that was not run. */
const skipped = { status: 'skipped' };

export function executeIfAble(command: Command<unknown>, parameter: unknown): unknown {
  return command.canExecute(parameter) ? command.execute(parameter) : skipped;
}

export function attachCommand(
  binding: Binding<Element>,
  find: () => unknown,
  options: BindCommandOptions<unknown>,
): void {
  const element = binding.node;
  const {
    event: type = isForm(element) ? 'submit' : 'click',
    parameter,
    fromEvent,
    disable = true,
  } = options;

  /** Absent where only the event knows the parameter. */
  const knownParameter = parameter ?? (fromEvent ? undefined : () => undefined);
  const readState = (): CommandState => {
    const command = find();
    if (command == null) return { blocked: disable, busy: false };
    checkCommand(command);
    return {
      blocked: disable && !!knownParameter && !command.canExecute(knownParameter()),
      busy: isBusy(command, knownParameter),
    };
  };
  if (isForm(element)) FormState.of(element);
  showCommandState(binding, readState, { disable, standsInForSubmit: type === 'click' });

  const run = (event: Event): unknown => {
    try {
      const result = runInAction(() => {
        const command = find();
        return isCommand(command)
          ? executeIfAble(command, fromEvent ? fromEvent(event) : parameter?.())
          : skipped;
      });
      reportRejection(result);
      return result;
    } catch (error) {
      report(error);
      return skipped;
    }
  };

  /** Executes it in place of a submit. */
  const submit = (event: Event, form: HTMLFormElement, submitter: Submitter): void => {
    const close = dialogCloser(form, submitter);
    if (submitter) notePress(submitter);
    const result = run(event);
    if (!close) return;
    const state = FormState.of(form);
    const { edits } = state;
    // A dialog must not close over what was typed meanwhile, nor over what the server has refused.
    const isUnfinished = (): boolean =>
      state.edits !== edits || runInAction(() => !!state.validation?.hasServerErrors);
    whenSettled(result, (completed) =>
      close(completed && (skipsValidation(submitter) || !isUnfinished())),
    );
  };

  binding.on(type, (event) => {
    if (type === 'submit' && isForm(element)) {
      const submitter = (event as SubmitEvent).submitter ?? null;
      if (event.target !== element) return;
      if (bypassesCommand(element, submitter))
        return closeIfBrowserCannot(element, event, submitter);
      event.preventDefault();
      if (!isSwitchedOff(element)) submit(event, element, submitter);
    } else if (type === 'click' && isSubmitButton(element)) {
      event.preventDefault();
      const form = formOf(element)!;
      if (!isSwitchedOff(element) && passesChecks(form, event, element))
        submit(event, form, element);
    } else {
      if (type === 'submit' || (type === 'click' && element.localName === 'a'))
        event.preventDefault();
      if (isSwitchedOff(element)) return;
      if (type === 'click') pullAround(element);
      notePress(element);
      run(event);
    }
  });
  if (type === 'click' && !isForm(element) && isCustomElement(element)) {
    binding.on(
      'click',
      (event) => isSubmitButton(element) && stopSubmitDuring(event, formOf(element)!),
      { capture: true },
    );
  }
}

/** A custom button submits its form from inside, where `preventDefault` does not reach. */
function stopSubmitDuring(click: Event, form: HTMLFormElement): void {
  const state = FormState.of(form);
  state.clickInPlaceOfSubmit = click;
  afterDispatch(click, () => {
    if (state.clickInPlaceOfSubmit === click) state.clickInPlaceOfSubmit = undefined;
  });
}

/** A click that stands in for a submit passes the same checks. */
function passesChecks(form: HTMLFormElement, click: Event, button: Element): boolean {
  if (!FormState.of(form).admit(click, button, () => (button as HTMLElement).click())) return false;
  return (
    unshadowed(form).noValidate || skipsValidation(button) || unshadowed(form).reportValidity()
  );
}

/** Tells whether a command did its work, from what `execute` gave: an outcome, a promise, or anything. */
function whenSettled(result: unknown, callback: (completed: boolean) => void): void {
  if (hasMethod(result, 'then')) {
    result.then(
      (value: unknown) => whenSettled(value, callback),
      () => callback(false),
    );
    return;
  }
  const { status, value } = (isObject(result) ? result : {}) as {
    status?: unknown;
    value?: unknown;
  };
  // The action of a relay command may be async.
  if (status === 'completed' && hasMethod(value, 'then')) whenSettled(value, callback);
  else callback(!['failed', 'cancelled', 'skipped'].includes(status as string));
}
