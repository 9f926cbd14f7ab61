import '@angular/compiler';
import { ChangeDetectionStrategy, Component, forwardRef } from '@angular/core';
import { NG_VALUE_ACCESSOR, type ControlValueAccessor } from '@angular/forms';

/** An accessor as people first write one: OnPush, with plain fields, and no `markForCheck`. */
@Component({
  selector: 'star-rating',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<button
    type="button"
    [disabled]="disabled"
    (click)="pick(value + 1)"
    (blur)="touched()"
  >
    {{ value }} stars
  </button>`,
  providers: [{ provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => Stars), multi: true }],
})
export class Stars implements ControlValueAccessor {
  value;
  disabled = false;
  written = [];
  changed: (value) => void;
  touched: () => void;

  pick(value) {
    this.value = value;
    this.changed(value);
  }

  writeValue(value) {
    this.value = value;
    this.written.push(value);
  }

  registerOnChange(changed) {
    this.changed = changed;
  }

  registerOnTouched(touched) {
    this.touched = touched;
  }

  setDisabledState(disabled: boolean) {
    this.disabled = disabled;
  }
}
