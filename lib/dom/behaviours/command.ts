import { runInAction } from 'mobx';
import { checkCommand, isCommand, type Command } from '../../commands/command.js';
import { attempt } from '../../lifetime/error-handler.js';
import type { Binding } from '../engine/binding.js';
import { contentsChanged, trackContents } from '../engine/contents.js';
import {
  admit,
  formOf,
  isSubmitButton,
  isValidated,
  pullAround,
  submitButtonsOf,
} from '../forms/form.js';
import { setAttribute } from '../writers/attributes.js';
import { isSwitchedOff, setDisabled, withdrawDisabled } from '../writers/disabling.js';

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

/** Submit buttons with a command of their own, which their form's command leaves alone. */
const commanded = new WeakSet<Element>();

interface State {
  readonly blocked: boolean;
  readonly busy: boolean;
}

export function executeIfAble(command: Command<unknown>, parameter: unknown): unknown {
  return command.canExecute(parameter) && command.execute(parameter);
}

export function attachCommand(
  binding: Binding<Element>,
  find: () => unknown,
  options: BindCommandOptions<unknown>,
): void {
  const element = binding.node;
  const isForm = element.localName === 'form';
  const {
    event: type = isForm ? 'submit' : 'click',
    parameter,
    fromEvent,
    disable = true,
  } = options;

  const readState = (): State => {
    const command = find();
    if (command == null) return { blocked: disable, busy: false };
    checkCommand(command);
    const asks = disable && (parameter || !fromEvent);
    return {
      blocked: !!asks && !command.canExecute(parameter?.()),
      busy: !!(command as { isRunning?: boolean }).isRunning,
    };
  };

  let targets = isForm ? [] : [element];
  let wasBusy = false;
  const show = ({ blocked, busy }: State): void => {
    if (busy !== wasBusy) {
      wasBusy = busy;
      setAttribute(element, 'aria-busy', wasBusy ? 'true' : null);
    }
    if (!disable) return;
    for (const target of targets) {
      // In a validated form a press must get through, to show what is wrong.
      const how = blocked && isValidated(target) ? 'aria-only' : 'unless-focused';
      setDisabled(target, binding, blocked ? how : false);
    }
  };

  if (isForm) {
    const form = element as HTMLFormElement;
    binding.watch(
      () => {
        trackContents(form);
        return readState();
      },
      (state) => {
        const buttons = submitButtonsOf(form).filter((it) => !commanded.has(it));
        for (const target of targets)
          if (!buttons.includes(target)) withdrawDisabled(target, binding);
        targets = buttons;
        show(state);
      },
    );
  } else {
    if (type === 'click' && isSubmitButton(element)) {
      commanded.add(element);
      contentsChanged(formOf(element));
    }
    let shown: State | undefined;
    binding.watch(readState, (state) => {
      // A change that leaves the state as it was costs no write.
      if (state.blocked !== shown?.blocked || state.busy !== shown.busy) show(state);
      shown = state;
    });
  }

  binding.on(type, (event) => {
    const submits = type === 'click' && isSubmitButton(element);
    if (submits || type === 'submit' || (type === 'click' && element.localName === 'a')) {
      event.preventDefault();
    }
    if (isSwitchedOff(element)) return;
    if (submits) {
      // The click stands in for a submit, so it passes the same checks.
      const form = formOf(element)!;
      if (!admit(form, event, element, () => (element as HTMLElement).click())) return;
      if (!form.noValidate && !element.hasAttribute('formnovalidate') && !form.reportValidity())
        return;
    } else if (type === 'click') {
      pullAround(element);
    }
    attempt(() =>
      runInAction(() => {
        const command = find();
        return (
          isCommand(command) && executeIfAble(command, fromEvent ? fromEvent(event) : parameter?.())
        );
      }),
    );
  });
  binding.onClose(() => {
    commanded.delete(element);
    for (const target of targets) withdrawDisabled(target, binding);
    if (wasBusy) setAttribute(element, 'aria-busy', null);
  });
}
