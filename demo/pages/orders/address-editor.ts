import { makeViewModel } from 'weakbind';
import { defineView, html } from 'weakbind/dom';
import { Validation } from 'weakbind/validation';
import { addressRules, type Address } from './order.js';

/** While its view is in a form, that form checks its validation too. */
export class AddressEditor {
  readonly validation: Validation<Address>;

  constructor(
    readonly title: string,
    readonly address: Address,
  ) {
    this.validation = new Validation(this, addressRules, { model: address });
    makeViewModel(this);
  }
}

defineView(
  AddressEditor,
  html`<fieldset class="address" data-bind="validate: validation">
    <legend><h3 data-bind="text: title"></h3></legend>
    <div class="street">
      <label class="field">
        <span>Street</span>
        <input data-bind="value: address.street" />
      </label>
      <p class="error" data-bind="error: address.street"></p>
    </div>
    <div>
      <label class="field">
        <span>Postcode</span>
        <input inputmode="numeric" data-bind="value: address.postcode" />
      </label>
      <p class="error" data-bind="error: address.postcode"></p>
    </div>
    <div>
      <label class="field">
        <span>City</span>
        <input data-bind="value: address.city" />
      </label>
      <p class="error" data-bind="error: address.city"></p>
    </div>
  </fieldset>`,
);
