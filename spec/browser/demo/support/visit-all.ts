/** Runs in the page. Leaves each page in the middle of whatever it can be made to do. */
export async function visitAll({ pageNames, times }) {
  const task = () => new Promise((resolve) => setTimeout(resolve));
  for (let visit = 0; visit < times; visit++) {
    for (const name of pageNames) {
      location.hash = `#/${name}`;
      while (!document.querySelector(`.page.${name}`)) {
        document.querySelector('.confirm[open] .primary')?.click();
        await task();
      }
      await task();
      for (const input of document.querySelectorAll('.page input:not([type])')) {
        input.value = '12';
        input.dispatchEvent(new Event('input', { bubbles: true }));
      }
      await task();
      for (const button of document.querySelectorAll(
        '.page button.primary, tr:first-child [title=Details]',
      ))
        button.click();
    }
  }
}
