// @vitest-environment jsdom
import '@angular/compiler';
import { signal } from '@angular/core';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { MatButton } from '@angular/material/button';
import { MatCheckbox } from '@angular/material/checkbox';
import { MATERIAL_ANIMATIONS, provideNativeDateAdapter } from '@angular/material/core';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatRadioModule } from '@angular/material/radio';
import { MatSelectModule } from '@angular/material/select';
import { fireEvent } from '@testing-library/dom';
import { observable, runInAction } from 'mobx';
import { expect, it } from 'vitest';
import { RelayCommand } from 'weakbind';
import { required, rules, Validation } from 'weakbind/validation';
import { component, settle, show } from '../app.js';

const change = (run) => settle(() => runInAction(run));

function showWith(template: string, members: object) {
  class View {
    constructor() {
      Object.assign(this, members);
    }
  }
  const imports = [
    MatAutocompleteModule,
    MatButton,
    MatCheckbox,
    MatDatepickerModule,
    MatInputModule,
    MatRadioModule,
    MatSelectModule,
  ];
  return show(component(template, View, { imports }), [
    provideNativeDateAdapter(),
    { provide: MATERIAL_ANIMATIONS, useValue: { animationsDisabled: true } },
  ]);
}

const pickOption = (index: number) =>
  settle(() => document.querySelectorAll<HTMLElement>('mat-option')[index].click());

it('disables a Material button from the start', async () => {
  const state = observable({ ready: false });
  const save = new RelayCommand(state, () => {}, { canExecute: () => state.ready });
  const { find } = await showWith('<button matButton [wbCommand]="save">Save</button>', { save });
  expect(find('button').disabled).toBe(true);
  await change(() => (state.ready = true));
  expect(find('button').disabled).toBe(false);
});

it("shows an input's error in mat-error, floats its label, and leaves it its own disabled", async () => {
  const [guest, disabled] = [observable({ name: '' }), signal(false)];
  const validation = new Validation(guest, rules({ name: [required('Give a name')] }));
  const { find, text } = await showWith(
    `<mat-form-field>
      <mat-label>Name</mat-label>
      <input matInput [disabled]="disabled()" [wbField]="guest" wbFieldKey="name" [wbFieldValidation]="validation" #name="wbField" />
      <mat-error>{{ name.message() }}</mat-error>
    </mat-form-field>`,
    { guest, validation, disabled },
  );
  const state = () => [
    text('mat-error'),
    find('input').getAttribute('aria-invalid') === 'true',
    !!find('.mdc-floating-label--float-above'),
  ];
  expect(state()).toEqual([undefined, false, false]);
  await change(() => validation.touch());
  expect(state()).toEqual(['Give a name', true, false]);
  await change(() => (guest.name = 'Ann'));
  expect(state()).toEqual([undefined, false, true]);
  await settle(() => disabled.set(true));
  expect(find('input').disabled).toBe(true);
});

it('binds a checkbox and a radio group', async () => {
  const order = observable({ gift: true, size: 2 });
  const { root } = await showWith(
    `<mat-checkbox [wbField]="order" wbFieldKey="gift" />
    <mat-radio-group [wbField]="order" wbFieldKey="size">
      <mat-radio-button [value]="1" /><mat-radio-button [value]="2" />
    </mat-radio-group>`,
    { order },
  );
  const inputs = [...root.querySelectorAll('input')];
  const checked = () => inputs.map((input) => input.checked);
  expect(checked()).toEqual([true, false, true]);
  await settle(() => inputs.slice(0, 2).forEach((input) => input.click()));
  expect(order).toEqual({ gift: false, size: 1 });
  await change(() => Object.assign(order, { gift: true, size: 2 }));
  expect(checked()).toEqual([true, false, true]);
});

it('keeps the picks of a select whose items MobX copies, and follows a list that changes in place', async () => {
  const teas = [{ name: 'Assam' }, { name: 'Sencha' }];
  const order = observable({ teas: [] });
  const { find, text } = await showWith(
    `<mat-form-field>
      <mat-select multiple [wbField]="order" wbFieldKey="teas">
        @for (tea of teas; track tea) { <mat-option [value]="tea">{{ tea.name }}</mat-option> }
      </mat-select>
    </mat-form-field>`,
    { order, teas },
  );
  await settle(() => find('.mat-mdc-select-trigger').click());
  await pickOption(0);
  await pickOption(1);
  expect([order.teas, text('.mat-mdc-select-value')]).toEqual([teas, 'Assam, Sencha']);
  await change(() => order.teas.shift());
  expect(text('.mat-mdc-select-value')).toBe('Sencha');
});

it("shows a select's first value, and its error", async () => {
  const order = observable({ size: 'large' });
  const validation = new Validation(order, rules({ size: [required('Pick one')] }));
  const { text } = await showWith(
    `<mat-form-field>
      <mat-select [wbField]="order" wbFieldKey="size" [wbFieldValidation]="validation" #size="wbField">
        <mat-option value="large">Large</mat-option>
      </mat-select>
      <mat-error>{{ size.message() }}</mat-error>
    </mat-form-field>`,
    { order, validation },
  );
  expect(text('.mat-mdc-select-value')).toBe('Large');
  await change(() => {
    order.size = null;
    validation.touch();
  });
  expect([text('.mat-mdc-select-value'), text('mat-error')]).toEqual(['', 'Pick one']);
});

it('takes typed text and a pick from an autocomplete', async () => {
  const trip = observable({ city: '' });
  const { find } = await showWith(
    `<input [matAutocomplete]="cities" [wbField]="trip" wbFieldKey="city" />
    <mat-autocomplete #cities><mat-option value="Oslo">Oslo</mat-option></mat-autocomplete>`,
    { trip },
  );
  await settle(() => find('input').focus());
  await settle(() => fireEvent.input(find('input'), { target: { value: 'Os' } }));
  expect(trip.city).toBe('Os');
  await pickOption(0);
  expect([trip.city, find('input').value]).toEqual(['Oslo', 'Oslo']);
});

it('keeps what a date picker finds wrong out of the model, until the picker takes it', async () => {
  const [first, second] = [new Date(2030, 5, 15), new Date(2030, 0, 2)];
  const [trip, min] = [observable({ day: first }), signal(new Date(2030, 2, 1))];
  const validation = new Validation(trip, rules({}), {
    messages: { matDatepickerMin: 'Too early' },
  });
  const { find, text } = await showWith(
    `<mat-form-field>
      <input matInput [matDatepicker]="picker" [min]="min()" [wbField]="trip" wbFieldKey="day" [wbFieldValidation]="validation" #day="wbField" />
      <mat-datepicker #picker />
      <mat-error>{{ day.message() }}</mat-error>
    </mat-form-field>`,
    { trip, min, validation },
  );
  const enter = (value) =>
    settle(() => {
      fireEvent.input(find('input'), { target: { value } });
      fireEvent.blur(find('input'));
    });
  const state = () => [trip.day, find('input').value, text('mat-error')];
  expect(state()).toEqual([first, '6/15/2030', undefined]);
  await enter('soon');
  expect(state()).toEqual([first, 'soon', 'Not valid']);
  await enter('1/2/2030');
  expect(state()).toEqual([first, '1/2/2030', 'Too early']);
  await settle(() => min.set(null));
  expect(state()).toEqual([second, '1/2/2030', undefined]);
  await enter('');
  expect(state()).toEqual([null, '', undefined]);
});
