import {
  each,
  email,
  max,
  maxLength,
  min,
  mustAsync,
  onlyIf,
  required,
  rules,
} from 'weakbind/validation';
import { isEmailFree } from './server.js';

export const departments = ['Engineering', 'Finance', 'Sales', 'Support'];

export interface Benefit {
  name: string;
  /** In a year. */
  cost: number | null;
}

export interface Employee {
  title: string;
  email: string;
  department: string;
  salary: number | null;
  bonus: number | null;
  started: Date | null;
  benefits: Benefit[];
}

/** For the cell that the grid edits. */
export const salaryRules = rules<Employee>({
  salary: [required('Enter a salary'), min(1, 'Must be above zero')],
});

const benefitRules = rules<Benefit>({
  name: [required(), maxLength(30)],
  cost: [required(), min(0)],
});

export const detailRules = rules<Employee>({
  title: [required(), maxLength(40)],
  email: [
    required(),
    email(),
    mustAsync((address, { signal }) => isEmailFree(address, signal), 'That address is taken'),
  ],
  started: [required(), max(() => new Date(), 'Must not be in the future')],
  bonus: [
    min(0),
    onlyIf(
      ({ meets }) => !meets({ role: 'manager' }),
      max(500, 'Only a manager may give over €500'),
    ),
  ],
  benefits: [each(benefitRules)],
});

export function sampleStaff(): Employee[] {
  const sample = (title: string, department: string, salary: number, year: number) => ({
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
  return [
    sample('Lead developer', 'Engineering', 82_000, 2019),
    sample('Accountant', 'Finance', 56_500, 2021),
    sample('Account manager', 'Sales', 61_250, 2022),
    sample('Support agent', 'Support', 43_000, 2024),
  ];
}
