// A form with nested lists over a deep draft. The functions here run in the page.

const radio = (size) =>
  `<input type="radio" value="${size}" data-bind="attr.name: $index; checked: size">`;
const box = (tag) => `<input type="checkbox" value="${tag}" data-bind="checked: tags">`;
const button = (name, call) =>
  `<button type="button" class="${name}" data-bind="on.click: ${call}">${name}</button>`;

export const orderForm = `<form data-bind="validate: validation; command: save">
  <input class="customer" value="Anyone" data-bind="value: draft.value.customer"><i data-bind="error: customer"></i>
  <template data-bind="each: draft.value.parcels"><fieldset>
    <input class="title" data-bind="value.change: title"><i data-bind="error: title"></i>
    ${radio('s')}${radio('m')}${box('fragile')}${box('gift')}
    ${button('parcel-down', '$root.moveDown($root.draft.value.parcels, $index)')}${button('add', '$root.addLine($item)')}
    <template data-bind="each: lines"><p>
      <input class="qty" value="1" data-bind="value: qty | number"><i data-bind="error: qty"></i>
      <select data-bind="value: product"><option data-bind="item: null"></option>
        <template data-bind="each: $root.products; key: id"><option data-bind="item: $item; text: id"></option></template>
      </select>
      ${button('line-down', '$root.moveDown($parent.lines, $index)')}${button('remove', '$root.removeLine($parent, $index)')}
    </p></template>
  </fieldset></template>
  ${button('undo', 'undo')}${button('reload', 'reload')}<button type="reset">Reset</button><button class="save">Save</button>
</form>`;

export function mountOrder(start) {
  const { rules, each, required, min, Validation } = validating;
  const orderRules = rules({
    customer: [required()],
    parcels: [
      each(rules({ title: [required()], lines: [each(rules({ qty: [required(), min(1)] }))] })),
    ],
  });
  const plain = ({ customer, parcels }) => ({
    customer,
    parcels: parcels.map(({ title, size, tags, lines }) => ({
      title,
      size,
      tags: [...tags].sort(),
      lines: lines.map(({ qty, product }) => ({ qty, product: product?.id ?? null })),
    })),
  });
  const order = mobx.observable(start);
  const saves = [];

  class Editor {
    draft = new Draft(order, { deep: true });
    validation = new Validation(this, orderRules, { model: this.draft.value });
    products = [{ id: 'tea' }, { id: 'jam' }];
    // No `canExecute`: only the form stands between invalid data and a save.
    save = new RelayCommand(this, () => {
      saves.push(plain(this.draft.value));
      this.draft.commit();
    });
    constructor() {
      makeViewModel(this);
    }
    moveDown(list, index) {
      const [item] = list.splice(index, 1);
      list.splice((index + 1) % (list.length + 1), 0, item);
    }
    addLine(parcel) {
      parcel.lines.push({ qty: null, product: null });
    }
    removeLine(parcel, index) {
      parcel.lines.splice(index, 1);
    }
    undo() {
      this.draft.reset();
    }
    reload() {
      this.products = this.products.map(({ id }) => ({ id })).reverse();
    }
  }
  const editor = new Editor();
  mount($('main'), editor);

  const all = (parent, selector) => [...parent.querySelectorAll(selector)];
  window.readState = () => ({
    stored: plain(order),
    edited: plain(editor.draft.value),
    saves,
    controls: {
      customer: $('.customer').value,
      parcels: all(document, 'fieldset').map((parcel) => ({
        title: parcel.querySelector('.title').value,
        size: parcel.querySelector('[type=radio]:checked')?.value ?? null,
        tags: all(parcel, '[type=checkbox]:checked').map((it) => it.value),
        lines: all(parcel, 'p').map((line) => ({
          qty: line.querySelector('.qty').value,
          product: line.querySelector('select').selectedOptions[0]?.text,
        })),
      })),
    },
  });
}
