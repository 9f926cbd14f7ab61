/**
 * The fewest of `count` dropped objects that an engine must free. WebKit takes anything on the stack
 * that looks like a pointer for one, so it may keep a few.
 */
export const fewestFreed = (engine: string, count: number) =>
  engine === 'webkit' ? Math.floor(count * 0.9) : count;

/**
 * Forces collections until a chain has run its course: a view is collected, its view model is
 * disposed, and then that is collected. Firefox takes one more for what is tied to a DOM node.
 */
export async function collectGarbageIn(page) {
  for (let round = 0; round < 5; round++) {
    await page.requestGC();
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 10)));
  }
}
