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
import { isEmailFree, type Benefit, type Employee } from './employee.js';

/** One limit for every place where a position is typed. */
export const titleLimit = 40;

/** For the cell that the grid edits. */
export const salaryRules = rules<Employee>({
  salary: [required('Enter a salary'), min(1, 'Must be above zero'), max(1_000_000)],
});

const benefitRules = rules<Benefit>({
  name: [required(), maxLength(30)],
  cost: [required(), min(0), max(100_000)],
});

export const detailRules = (saved: Employee) =>
  rules<Employee>({
    title: [required(), maxLength(titleLimit)],
    email: [
      required(),
      email(),
      mustAsync(
        (address, { signal }) => isEmailFree(address, saved.id, signal),
        'That address is taken',
      ),
    ],
    started: [
      required(),
      min(new Date(1950, 0, 1), 'Must be in 1950 or later'),
      max(() => new Date(), 'Must not be in the future'),
    ],
    bonus: [
      min(0),
      max(100_000),
      // A clerk may leave a manager's bonus as it is.
      onlyIf(
        ({ model, meets }) => model.bonus !== saved.bonus && !meets({ role: 'manager' }),
        max(500, 'Only a manager may give over €500'),
      ),
    ],
    benefits: [each(benefitRules)],
  });
