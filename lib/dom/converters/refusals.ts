import type { RefusalDetails, RefusedText } from '../../validation/rules/refusal-details.js';

/** The reasons of the built-in converters. `badInput` is the browser's own. */
type Reason = Exclude<keyof RefusalDetails, 'badInput'>;

/** Why a notation cannot read a text. The converter adds the text and an example. */
export type Problem = {
  [R in Reason]: { reason: R } & Omit<RefusalDetails[R], keyof RefusedText>;
}[Reason];

/** `noun` is what was asked for: "number", "amount in EUR" or "date". */
export function inEnglish(problem: Problem, noun: string): string {
  switch (problem.reason) {
    case 'notANumber':
      return 'This is not a number';
    case 'unexpectedText':
      return `"${problem.found}" does not fit this ${noun}`;
    case 'unclearSeparators':
      return `The separators are unclear: use "${problem.decimalMark}" only before decimals`;
    case 'unclearThousands':
      return `The separator is unclear: write ${problem.asDecimal} or ${problem.asThousands}`;
    case 'wrongGrouping':
      return 'A group of digits is too long or too short';
    case 'missingZero':
      return `The separators are unclear: start decimals with "0${problem.decimalMark}"`;
    case 'trailingMinus':
      return 'Put the minus sign first';
    case 'trailingDash':
      return 'With a dash last, this is not a number: leave it out, or put a minus sign first';
    case 'tooManyDecimals':
      return `Use at most ${problem.limit} decimal places`;
    case 'tooManyDigits':
      return 'Use fewer digits';
    case 'notADate':
      return 'Give one day, month and year';
    case 'unexpectedTime':
      return 'Leave out the time: give one day, month and year';
    case 'shortYear':
      return 'Write the year with four digits';
    case 'unclearMonth':
      return 'The month is unclear';
    case 'unclearOrder':
      return 'The order of day and month is unclear';
    case 'unclearCalendar':
      return 'The calendar is unclear';
    case 'noSuchDate':
      return 'There is no such date';
  }
}
