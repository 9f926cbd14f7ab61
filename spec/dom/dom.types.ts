import { expectTypeOf } from 'vitest';
import { AsyncCommand, RelayCommand } from 'weakbind';
import {
  bind,
  bindCommand,
  bindList,
  bindValue,
  converters,
  defineView,
  html,
  type Converter,
  type CustomBinding,
  type TemplateRegistry,
} from 'weakbind/dom';

declare const input: HTMLInputElement;
const order = { amount: 1, day: '2025-06-15', due: new Date(), rows: [{ id: 1 }] };

bindValue(input, order, 'amount', { converter: converters.currency, argument: 'EUR' });
bindValue(input, order, 'day', { converter: converters.date });
bindValue(input, order, 'due', { converter: converters.date });
// @ts-expect-error -- the model has no such property
bindValue(input, order, 'amont');
// @ts-expect-error -- a number converter would put a number in a Date
bindValue(input, order, 'due', { converter: converters.number });

const remove = new RelayCommand(order, (id: number) => id);
bindCommand(input, remove, { parameter: () => 1 });
bindCommand(input, () => remove, { event: 'keydown', fromEvent: (event) => event.timeStamp });
bindCommand(input, new AsyncCommand(order, () => Promise.resolve()));
// @ts-expect-error -- the parameter has the wrong type
bindCommand(input, remove, { parameter: () => 'a' });

bindList(
  input,
  () => order.rows,
  (row) => (expectTypeOf(row).toEqualTypeOf<{ id: number }>(), input),
  { key: (row) => row.id },
);

const shout: Converter<string> = { format: (text) => text.toUpperCase() };
bind(input, order, { converters: { shout } });
// @ts-expect-error -- querySelector may find nothing
bind(document.querySelector('form'), order);

abstract class Shape {
  constructor(readonly sides: number) {}
}
defineView(Shape, html`<p></p>`);
defineView(Shape, document.querySelector('template#short')!, 'compact');
// @ts-expect-error -- html takes no values
defineView(Shape, html`<p>${order.day}</p>`);
// @ts-expect-error -- text is not markup
defineView(Shape, '<p></p>');
// @ts-expect-error -- an instance is not a class
defineView(order, html`<p></p>`);

const datepicker: CustomBinding<Date | null, HTMLInputElement> = (element, { watch, set }) => {
  watch((day) => (element.valueAsDate = day));
  // @ts-expect-error -- the binding is for dates
  set(element.value);
  return () => element.blur();
};
const lazy: CustomBinding<string> = async (element) => () => element.blur();
const bindings = { datepicker, lazy };
bind(input, order, { bindings });
bind(input, order, {
  bindings: {
    inPlace(element, { watch }) {
      expectTypeOf(element).toEqualTypeOf<Element>();
      watch((value) => expectTypeOf(value).toBeUnknown());
    },
  },
});
// @ts-expect-error -- a custom binding is a function
bind(input, order, { bindings: { datepicker: { init() {} } } });

declare module 'weakbind/dom' {
  interface TemplateRegistry {
    bindings: typeof bindings;
  }
}
expectTypeOf<TemplateRegistry['bindings']>().toEqualTypeOf<typeof bindings>();
