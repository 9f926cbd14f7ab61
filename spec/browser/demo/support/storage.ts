/** Leaves no room for one more character. */
export const fillStorage = (page) =>
  page.evaluate(() => {
    let filler = '';
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem('filler', filler + 'x'.repeat(size));
        filler += 'x'.repeat(size);
      } catch {
        // Half as much may fit.
      }
    }
  });

export const freeStorage = (page) => page.evaluate(() => localStorage.removeItem('filler'));

/** Opens the same address beside a page, with the same storage. */
export async function secondTab(page) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  return other;
}

/** Reloads, and says whether the browser asked first. If it did, the answer is to stay. */
export async function reloadAsks(page) {
  let settle;
  const outcome = new Promise((resolve) => (settle = resolve));
  const onDialog = (dialog) => dialog.dismiss().then(() => settle(true));
  const onLoad = () => settle(false);
  page.on('dialog', onDialog).on('load', onLoad);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  const asked = await outcome;
  page.off('dialog', onDialog).off('load', onLoad);
  return asked;
}
