import {
  ChangeDetectorRef,
  computed,
  Directive,
  effect,
  ElementRef,
  inject,
  Injector,
  NgZone,
  signal,
  untracked,
  type OnChanges,
  type OnDestroy,
  type Signal,
  type SimpleChanges,
} from '@angular/core';
import { NgControl } from '@angular/forms';
import { afterPress } from '../../dom/engine/press.js';
import { controls } from '../../dom/forms/bound-controls.js';
import { bindValue, type BindValueOptions } from '../../dom/typed-bindings.js';
import type { Subscription } from '../../lifetime/subscription.js';
import { readProperty } from '../../model/property-ref.js';
import { invalid } from '../../support/arguments.js';
import type { Validation } from '../../validation/validation.js';
import { FieldBinder } from '../field-binder.js';
import { ModelField } from '../model-field.js';
import { trackItems } from '../observation.js';
import { bindAccessor, type AngularControl } from './bind-accessor.js';
import { FieldControl } from './field-control.js';
import { isOnServer } from './injection.js';
import { observed } from './observed.js';
import { renderValue } from './render-value.js';

/**
 * Binds a control to `model[key]` in both directions. It takes any `ControlValueAccessor`, and any
 * element that `bindValue` takes. The model is the validation's model, or any object in it.
 *
 * @example
 * ```html
 * <input [wbField]="editor" wbFieldKey="name" [wbFieldValidation]="editor.validation" #name="wbField" />
 * {{ name.message() }}
 * ```
 */
@Directive({
  selector: '[wbField]',
  exportAs: 'wbField',
  inputs: [
    { name: 'wbField', required: true },
    { name: 'wbFieldKey', required: true },
    'wbFieldValidation',
    'wbFieldConverter',
    'wbFieldArgument',
    'wbFieldOn',
    'wbFieldDisabled',
  ],
  providers: [{ provide: NgControl, useFactory: () => new FieldControl() }],
})
export class FieldDirective<M extends object, K extends keyof M> implements OnChanges, OnDestroy {
  /** The model. */
  wbField!: M;
  /** The name of its property. */
  wbFieldKey!: K;
  /** Is touched when the control is left, and gives `message`. */
  wbFieldValidation: Validation | undefined;
  /** Turns the value into the control's text, and back. */
  wbFieldConverter: BindValueOptions<NoInfer<M[K]>>['converter'];
  /** What the converter gets as `context.argument`, such as `'EUR'`. */
  wbFieldArgument: string | undefined;
  /** When the model gets an edit: at each `input` (the default), or at `change`. */
  wbFieldOn: 'input' | 'change' | undefined;
  /** Disables a control that has no `disabled` input of its own. */
  wbFieldDisabled: boolean | undefined;

  /** What to show once the control has been left: why its text was refused, or else its first issue. */
  readonly message: Signal<string | undefined> = computed(() => this.#state().message);

  readonly #element = inject<ElementRef<Element>>(ElementRef).nativeElement;
  readonly #ngControl = inject(NgControl, { self: true }) as FieldControl;
  readonly #changeDetector = inject(ChangeDetectorRef);
  readonly #injector = inject(Injector);
  readonly #zone = inject(NgZone);
  readonly #binder = new FieldBinder(this.#element, (...args) => this.#bindControl(...args));
  /** Absent for a plain element. */
  #control: AngularControl | undefined;
  readonly #field = signal<ModelField<M, K> | undefined>(undefined);
  /** Stands in for a validation's `touched`, for a field that is in no validation. */
  readonly #left = signal(false);

  readonly #state = observed(() => {
    const field = this.#field();
    const touched = field?.isTouched ?? this.#left();
    // A validation gives the refusals of its own fields as their message.
    const refusal = touched ? controls.get(this.#element)?.edit.refusal : undefined;
    const message = field?.message ?? (refusal && field?.word(refusal));
    const error = refusal || field?.isInvalid ? message : undefined;
    return { value: trackItems(field?.value), touched, message, error };
  });

  constructor() {
    effect(() => {
      const { value, touched, error } = this.#state();
      untracked(() => {
        if (this.#field() && isOnServer(this.#injector)) this.#renderOnServer(value);
        this.#ngControl.showState(touched, error);
      });
      // A control learns of its state only when it is checked.
      this.#changeDetector.markForCheck();
    });
  }

  ngOnChanges(changes: SimpleChanges): void {
    const { wbField: model, wbFieldKey: key, wbFieldValidation: validation } = this;
    const field = new ModelField(model, key, validation, this.#element);
    this.#control = this.#ngControl.findControl(this.#element, this.#injector);
    if (!this.#control) checkIsControl(this.#element);
    if ('wbFieldDisabled' in changes) this.#setDisabled(!!this.wbFieldDisabled);
    if (!isOnServer(this.#injector)) {
      const { wbFieldOn: on, wbFieldConverter: converter, wbFieldArgument: argument } = this;
      // In Angular's zone, the bindings' MutationObservers would start a check at each change to the page.
      this.#zone.runOutsideAngular(() =>
        this.#binder.bind(model, key, { on, converter, argument, validation }),
      );
    }
    this.#field.set(field);
  }

  ngOnDestroy(): void {
    this.#binder.unbind();
  }

  #bindControl<T extends object, P extends keyof T>(
    element: Element,
    model: T,
    key: P,
    options?: BindValueOptions<T[P]>,
  ): Subscription {
    const property = { holder: model, key };
    const noteLeft = (): void => this.#left.set(true);
    const onTouched = (): void => {
      untracked(this.#field)?.touch();
      noteLeft();
    };
    this.#left.set(false);
    const subscription = this.#control
      ? bindAccessor(this.#control, property, options, onTouched)
      : bindValue(element, model, key, options);
    const { binding } = controls.get(element)!;
    if (!this.#control) binding.on('blur', afterPress(binding, noteLeft));
    // A control that was out of the document, as in a hidden tab, is written only at its return.
    binding.watch(
      () => trackItems(readProperty(property)),
      () => this.#changeDetector.markForCheck(),
    );
    return subscription;
  }

  #setDisabled(disabled: boolean): void {
    if (this.#control) this.#control.accessor.setDisabledState?.(disabled);
    else this.#element.toggleAttribute('disabled', disabled);
    this.#changeDetector.markForCheck();
  }

  #renderOnServer(value: unknown): void {
    renderValue(value, {
      element: this.#element,
      control: this.#control,
      converter: this.wbFieldConverter,
      argument: this.wbFieldArgument,
    });
  }
}

function checkIsControl({ localName }: Element): void {
  if (/^(input|textarea|select)$/.test(localName) || localName.includes('-')) return;
  invalid(
    `wbField needs an input, a textarea, a select, a custom element or a ControlValueAccessor, but <${localName}> is none.`,
  );
}
