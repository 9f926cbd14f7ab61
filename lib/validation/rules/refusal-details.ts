/** What every refusal of a built-in converter tells its message. */
export interface RefusedText {
  /** What the person typed. */
  text: string;
  /** A value as the control would show it, such as `12.345,5`. */
  example: string;
}

/** Why a built-in converter refuses text: each code, with the details that its message gets. */
export interface RefusalDetails {
  /** No digits, two numbers, or signs that contradict each other. */
  notANumber: RefusedText;
  /** A word or sign that does not belong: `5k`, another currency, a wrong weekday. */
  unexpectedText: RefusedText & { found: string };
  /** A mark that may or may not start the decimals: `1.5` in German. */
  unclearSeparators: RefusedText & { decimalMark: string };
  /** Decimals or thousands, as in `$1.500`. Each reading comes as text that is accepted. */
  unclearThousands: RefusedText & { asDecimal: string; asThousands: string };
  /** Groups of digits of the wrong size: `100,00,000`. */
  wrongGrouping: RefusedText;
  /** Decimals straight after a dash or a dotted word: `-,50 €`. */
  missingZero: RefusedText & { decimalMark: string };
  /** A minus after the decimals: `1.234,56-`. */
  trailingMinus: RefusedText;
  /** A dash after a whole number, which may be a minus or only close the amount: `¥1,000-`. */
  trailingDash: RefusedText;
  tooManyDecimals: RefusedText & { limit: number };
  /** More digits than a number holds. */
  tooManyDigits: RefusedText;
  /** Not one day, one month and one year. */
  notADate: RefusedText;
  /** A time of day beside the date. */
  unexpectedTime: RefusedText;
  /** A year that does not have four digits. */
  shortYear: RefusedText;
  unclearMonth: RefusedText;
  /** Day and month could be either way round. */
  unclearOrder: RefusedText;
  /** The year could belong to two calendars. */
  unclearCalendar: RefusedText;
  noSuchDate: RefusedText;
  /** Half a date, or a bad number, in a native input. The browser keeps the text to itself. */
  badInput: object;
}
