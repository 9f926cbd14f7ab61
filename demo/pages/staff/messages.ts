import { defineTopic } from 'weakbind';
import type { Product } from './products.js';

export const productChosen = defineTopic<Product | undefined>('productChosen');
