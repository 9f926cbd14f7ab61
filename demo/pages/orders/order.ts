import * as v from 'valibot';
import {
  each,
  max,
  maxLength,
  min,
  must,
  onlyIf,
  pattern,
  required,
  rules,
} from 'weakbind/validation';
import { storedDate } from '../../shell/stored-list.js';

export const prices: Record<string, number> = {
  'Espresso beans, 1 kg': 24,
  'Filter papers': 4.5,
  'Hand grinder': 68,
  'Milk jug': 15,
};

const addressShape = v.object({ street: v.string(), postcode: v.string(), city: v.string() });
const lineShape = v.object({ product: v.string(), quantity: v.nullable(v.number()) });

export const orderShape = v.object({
  /** 0 until the order is first saved. */
  id: v.number(),
  customer: v.string(),
  delivery: v.nullable(storedDate),
  lines: v.array(lineShape),
  billing: addressShape,
  shipsToBilling: v.boolean(),
  shipping: addressShape,
});

export type Address = v.InferOutput<typeof addressShape>;
export type Line = v.InferOutput<typeof lineShape>;
export type Order = v.InferOutput<typeof orderShape>;

export const amountOf = ({ product, quantity }: Line) => (prices[product] ?? 0) * (quantity ?? 0);
export const totalOf = ({ lines }: Order) => lines.reduce((sum, line) => sum + amountOf(line), 0);

export function inDays(days: number) {
  const now = new Date();
  return new Date(now.getFullYear(), now.getMonth(), now.getDate() + days);
}

export const addressRules = rules<Address>({
  street: [required('Enter a street'), maxLength(60)],
  postcode: [required('Enter a postcode'), pattern(/^\d{4,5}$/, 'Four or five digits')],
  city: [required('Enter a city'), maxLength(40)],
});

const lineRules = rules<Line>({
  quantity: [required(), must(Number.isInteger, 'Must be a whole number'), min(1), max(99)],
});

/** The addresses are not here: each brings its own rules to the form. */
export const orderRules = (saved: Order) =>
  rules<Order>({
    customer: [required('Enter a customer'), maxLength(40)],
    delivery: [
      required('Pick a day'),
      // An order whose day has passed can still be edited.
      onlyIf(
        ({ model }) => model.delivery?.getTime() !== saved.delivery?.getTime(),
        min(() => inDays(0), 'Must not be in the past'),
      ),
    ],
    lines: [required('Add at least one line'), each(lineRules)],
  });
