import * as v from 'valibot';
import { Table } from '../../shell/server.js';
import { storedDate, StoredList } from '../../shell/stored-list.js';
import { delay } from '../../shell/time.js';

export const departments = ['Engineering', 'Finance', 'Sales', 'Support'];

/** Its cost is for a year. */
const benefitShape = v.object({ name: v.string(), cost: v.nullable(v.number()) });

const employeeShape = v.object({
  id: v.number(),
  title: v.string(),
  email: v.string(),
  department: v.string(),
  salary: v.nullable(v.number()),
  bonus: v.nullable(v.number()),
  started: v.nullable(storedDate),
  benefits: v.array(benefitShape),
});

export type Benefit = v.InferOutput<typeof benefitShape>;
export type Employee = v.InferOutput<typeof employeeShape>;

export const newcomer: Employee = {
  id: 0,
  title: '',
  email: '',
  department: 'Support',
  salary: 40_000,
  bonus: null,
  started: null,
  benefits: [],
};

const sample = (id: number, title: string, department: string, salary: number, year: number) => ({
  id,
  title,
  email: `${title.toLowerCase().replace(' ', '.')}@example.com`,
  department,
  salary,
  bonus: null,
  started: new Date(year, 2, 1),
  benefits: [
    { name: 'Pension', cost: salary / 20 },
    { name: 'Rail card', cost: 588 },
  ],
});

export const staff = new Table(
  new StoredList('weakbind-demo-staff', employeeShape, [
    sample(1, 'Lead developer', 'Engineering', 82_000, 2019),
    sample(2, 'Accountant', 'Finance', 56_500, 2021),
    sample(3, 'Account manager', 'Sales', 61_250, 2022),
    sample(4, 'Support agent', 'Support', 43_000, 2024),
  ]),
);

/** Asks the server whether the employee with that id may have the address. */
export async function isEmailFree(address: string, id: number, signal: AbortSignal) {
  await delay(300, signal);
  const others = staff.store.items.filter((other) => other.id !== id).map(({ email }) => email);
  const wanted = address.toLowerCase();
  return ['taken@example.com', ...others].every((taken) => taken.toLowerCase() !== wanted);
}
