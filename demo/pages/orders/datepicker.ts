import type { Instance } from 'flatpickr/dist/types/instance.js';
import { listen } from 'weakbind';
import type { CustomBinding } from 'weakbind/dom';

/** flatpickr, loaded at its first use. It listens on the document, so it has to be destroyed. */
export const datepicker: CustomBinding<Date | null, HTMLInputElement> = async (
  input,
  { watch, set, scope },
) => {
  const [{ default: flatpickr }] = await Promise.all([
    import('flatpickr'),
    import('./datepicker.css'),
  ]);
  const picker = flatpickr(input, {
    dateFormat: 'j F Y',
    disableMobile: true,
    onChange: ([day]) => set(day ?? null),
    // flatpickr gives its elements no roles.
    onDayCreate: (_days, _text, _picker, day: HTMLElement) => (day.role = 'button'),
  });
  picker.calendarContainer.role = 'dialog';
  picker.calendarContainer.ariaLabel = 'Calendar';
  addMissingKeys(picker, scope);
  watch((day) => (day ? picker.setDate(day) : picker.clear(false)));
  return () => picker.destroy();
};

function addMissingKeys(picker: Instance, scope: object) {
  const { input, calendarContainer } = picker;
  const open = (event: KeyboardEvent) => {
    if (![' ', 'Enter', 'ArrowDown'].includes(event.key)) return;
    event.preventDefault();
    picker.open();
  };
  // Ahead of flatpickr's own handler, which takes Down into a calendar that is open.
  listen(scope, input, 'keydown', open, { capture: true });

  listen(scope, calendarContainer, 'keydown', (event) => {
    if (event.key === ' ' && event.target instanceof HTMLSpanElement) {
      event.preventDefault();
      event.target.click();
    } else if (event.key === 'Tab') {
      // The calendar is at the end of the page, so Tab has to go on from the input.
      input.focus();
      picker.close();
    }
  });
}
