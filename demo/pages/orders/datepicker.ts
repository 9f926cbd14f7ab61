import type { CustomBinding } from 'weakbind/dom';

/** flatpickr, loaded at its first use. It listens on the document, so it has to be destroyed. */
export const datepicker: CustomBinding<Date | null, HTMLInputElement> = async (
  input,
  { watch, set },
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
  watch((day) => (day ? picker.setDate(day) : picker.clear(false)));
  return () => picker.destroy();
};
