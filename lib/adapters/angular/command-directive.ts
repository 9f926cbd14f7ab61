import { Directive, ElementRef, inject, Injector, NgZone } from '@angular/core';
import type { AfterViewChecked, OnChanges, OnDestroy } from '@angular/core';
import { checkCommand, type Command, type Running } from '../../commands/command.js';
import { submitsToCommand } from '../../dom/behaviours/command-state.js';
import { executeIfAble } from '../../dom/behaviours/command.js';
import { isForm } from '../../dom/engine/unshadowed.js';
import { isSwitchedOff } from '../../dom/writers/disabling.js';
import { attempt } from '../../lifetime/error-handler.js';
import { CommandBinder } from '../command-binder.js';
import { peek } from '../observation.js';
import { isOnServer } from './injection.js';

/**
 * `bindCommand` as a directive: it executes a command when the element is clicked, or the form
 * submitted, and disables it while the command cannot execute.
 *
 * @example
 * ```html
 * <form [wbCommand]="editor.save">…</form>
 * <button [wbCommand]="list.remove" [wbCommandParameter]="row">Remove</button>
 * ```
 */
@Directive({
  selector: '[wbCommand]',
  // Angular keeps an event that comes before hydration only for listeners that are declared to it.
  host: { '(click)': 'replay($event)', '(submit)': 'replay($event)' },
  inputs: [
    { name: 'wbCommand', required: true },
    'wbCommandParameter',
    'wbCommandEvent',
    'wbCommandDisable',
  ],
})
export class CommandDirective<P = void> implements OnChanges, AfterViewChecked, OnDestroy {
  /** Without one, the element is disabled. */
  wbCommand: Command<P> | null | undefined;
  /** The parameter, for `canExecute` and `execute`. */
  wbCommandParameter!: NoInfer<P>;
  /** The event that executes the command. Default `submit` on a form, and `click` elsewhere. */
  wbCommandEvent: string | undefined;
  /** Whether to disable the element while the command cannot execute. Default `true`. */
  wbCommandDisable: boolean | undefined;

  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #zone = inject(NgZone);
  readonly #isOnServer = isOnServer(inject(Injector));
  #binder: CommandBinder<P> | undefined;
  #changed = false;
  /** The events that came while the binding listened. Angular may replay those too. */
  readonly #heard = new WeakSet<Event>();

  constructor() {
    // A new view can be on the page before its first check.
    this.#holdSubmits();
  }

  ngOnChanges(): void {
    if (this.wbCommand != null) checkCommand(this.wbCommand, 'The value of wbCommand');
    this.#changed = true;
  }

  /** Binds after the element's host bindings: those of a Material button would undo `disabled`. */
  ngAfterViewChecked(): void {
    if (!this.#changed || this.#isOnServer) return;
    this.#changed = false;
    this.#element.removeEventListener('submit', preventDefault);
    const command = this.wbCommand ? inZone(this.#zone, this.wbCommand) : undefined;
    const parameter = this.wbCommandParameter;
    // In Angular's zone, the bindings' MutationObservers would start a check at each change to the page.
    this.#zone.runOutsideAngular(() => {
      this.#binder ??= new CommandBinder(this.#element);
      this.#binder.bind(() => command, {
        parameter: () => parameter,
        event: this.wbCommandEvent,
        disable: this.wbCommandDisable,
      });
    });
  }

  ngOnDestroy(): void {
    this.#binder?.unbind();
    // An animation may still show the element.
    this.#holdSubmits();
  }

  /** @internal Executes the command for an event that came before hydration. */
  protected replay(event: Event): void {
    const element = this.#element;
    const type = this.wbCommandEvent ?? (isForm(element) ? 'submit' : 'click');
    // A replayed event has no phase any more, or one of Angular's own.
    const { eventPhase, AT_TARGET, BUBBLING_PHASE } = event;
    if (eventPhase === AT_TARGET || eventPhase === BUBBLING_PHASE) this.#heard.add(event);
    if (event.type !== type || this.#heard.has(event) || !this.wbCommand) return;
    const { submitter = null } = event as Partial<SubmitEvent>;
    if (isSwitchedOff(element) || (isForm(element) && !submitsToCommand(element, submitter)))
      return;
    const command = this.wbCommand as Command<unknown>;
    attempt(() =>
      this.#zone.run(() => peek(() => executeIfAble(command, this.wbCommandParameter))),
    );
  }

  /** While a form has no binding, the browser would send it, and leave the app. */
  #holdSubmits(): void {
    if (this.#isOnServer) return;
    if (isForm(this.#element) && (this.wbCommandEvent ?? 'submit') === 'submit') {
      this.#element.addEventListener('submit', preventDefault);
    }
  }
}

function preventDefault(event: Event): void {
  event.preventDefault();
}

/** A command that executes in Angular's zone, as a `(click)` handler does. */
function inZone<P>(zone: NgZone, command: Command<P> & Running<P>): Command<P> & Running<P> {
  return {
    canExecute: (parameter) => command.canExecute(parameter),
    execute: (parameter) => zone.run(() => command.execute(parameter)),
    hasKeys: command.hasKeys,
    isRunningFor: command.isRunningFor,
    get isRunning() {
      return command.isRunning;
    },
  };
}
