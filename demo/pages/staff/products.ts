// Stands in for a server: each call only takes time.
import { delay } from '../../shell/time.js';

export interface Product {
  readonly name: string;
  readonly price: number;
}

export interface Category {
  readonly name: string;
  readonly latency: number;
}

export const categories: readonly Category[] = [
  { name: 'Furniture (slow)', latency: 2500 },
  { name: 'Computers', latency: 600 },
  { name: 'Stationery', latency: 200 },
];

const prices: Record<string, Record<string, number>> = {
  'Furniture (slow)': { Desk: 420, Chair: 260, Shelf: 95 },
  Computers: { Laptop: 1290, Monitor: 310, Keyboard: 75 },
  Stationery: { Notebook: 4.5, Pencil: 0.8, Stapler: 12 },
};

/** Takes no signal, so even an answer that nobody wants any more arrives. */
export async function fetchProducts({ name, latency }: Category): Promise<Product[]> {
  await delay(latency);
  return Object.entries(prices[name] ?? {}).map(([name, price]) => ({ name, price }));
}
