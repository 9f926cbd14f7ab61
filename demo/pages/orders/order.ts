import { each, max, maxLength, min, must, pattern, required, rules } from 'weakbind/validation';

export const prices: Record<string, number> = {
  'Espresso beans, 1 kg': 24,
  'Filter papers': 4.5,
  'Hand grinder': 68,
  'Milk jug': 15,
};

export interface Address {
  street: string;
  postcode: string;
  city: string;
}

export interface Line {
  product: string;
  quantity: number | null;
}

export interface Order {
  readonly id: number;
  customer: string;
  delivery: Date | null;
  lines: Line[];
  billing: Address;
  shipsToBilling: boolean;
  shipping: Address;
}

export const amountOf = ({ product, quantity }: Line) => (prices[product] ?? 0) * (quantity ?? 0);
export const totalOf = ({ lines }: Order) => lines.reduce((sum, line) => sum + amountOf(line), 0);

export const addressRules = rules<Address>({
  street: [required('Enter a street'), maxLength(60)],
  postcode: [required('Enter a postcode'), pattern(/^\d{4,5}$/, 'Four or five digits')],
  city: [required('Enter a city'), maxLength(40)],
});

const lineRules = rules<Line>({
  quantity: [required(), must(Number.isInteger, 'Must be a whole number'), min(1), max(99)],
});

/** The addresses are not here: each brings its own rules to the form. */
export const orderRules = rules<Order>({
  customer: [required('Enter a customer'), maxLength(40)],
  delivery: [required('Pick a day')],
  lines: [required('Add at least one line'), each(lineRules)],
});
