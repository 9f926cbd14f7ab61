import { Table } from '../../shell/server.js';
import { StoredList } from '../../shell/stored-list.js';
import { inDays, orderShape, type Order } from './order.js';

const address = (street = '', postcode = '', city = '') => ({ street, postcode, city });

const samples: Order[] = [
  {
    id: 1001,
    customer: 'Harbour Café',
    delivery: inDays(3),
    lines: [
      { product: 'Espresso beans, 1 kg', quantity: 6 },
      { product: 'Milk jug', quantity: 2 },
    ],
    billing: address('4 Quay Street', '20457', 'Hamburg'),
    shipsToBilling: false,
    shipping: address('Pier 9', '24103', 'Kiel'),
  },
  {
    id: 1002,
    customer: 'Corner Bakery',
    delivery: inDays(7),
    lines: [{ product: 'Filter papers', quantity: 12 }],
    billing: address('18 Mill Lane', '9000', 'Ghent'),
    shipsToBilling: true,
    shipping: address(),
  },
  {
    id: 1003,
    customer: 'Station Kiosk',
    delivery: inDays(12),
    lines: [
      { product: 'Hand grinder', quantity: 1 },
      { product: 'Espresso beans, 1 kg', quantity: 10 },
    ],
    billing: address('1 Market Square', '69002', 'Lyon'),
    shipsToBilling: false,
    shipping: address('Platform 2', '21000', 'Dijon'),
  },
];

export const blankOrder: Order = {
  id: 0,
  customer: '',
  delivery: null,
  lines: [{ product: 'Espresso beans, 1 kg', quantity: 1 }],
  billing: address(),
  shipsToBilling: false,
  shipping: address(),
};

/** It outlives every screen that reads it, and holds none of them. */
export const orders = new Table(new StoredList('weakbind-demo-orders', orderShape, samples));
