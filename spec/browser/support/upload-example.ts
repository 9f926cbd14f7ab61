import { expect } from 'vitest';

/** Runs in the page. From now on, a timer with a delay fires only at `passTime()`. */
function stopClock() {
  const { setTimeout } = window;
  const waiting = [];
  window.setTimeout = (run, delay) => (delay ? waiting.push(run) : setTimeout(run));
  window.passTime = () => {
    for (const run of waiting.splice(0)) run();
    return new Promise((resolve) => setTimeout(resolve));
  };
}

/** Uses the README's first example as a person would: a save with progress, then one that is cancelled. */
export async function expectUploadToWork(page) {
  await page.evaluate(stopClock);
  const save = page.locator('button', { hasText: 'Save' });
  const cancel = page.locator('button', { hasText: 'Cancel' });
  const canUse = async () => [await save.isEnabled(), await cancel.isEnabled()];
  const isPartWay = () =>
    page.locator('progress').evaluate((bar) => bar.position > 0 && bar.position < 1);

  /** Lets time pass until `isDone`, and gives the number of steps that took. */
  async function stepsUntil(isDone: () => Promise<boolean>) {
    for (let steps = 0; steps < 100; steps++) {
      if (await isDone()) return steps;
      await page.evaluate(() => passTime());
    }
    throw new Error(`Still not so after 100 steps of the page's clock: ${isDone}`);
  }

  expect(await canUse()).toEqual([false, false]);
  await page.fill('input', 'report.pdf');
  expect(await canUse()).toEqual([true, false]);

  await save.click();
  expect(await canUse()).toEqual([false, true]);
  await stepsUntil(isPartWay);
  const stepsToFinish = await stepsUntil(() => save.isEnabled());

  await save.click();
  await stepsUntil(isPartWay);
  await cancel.click();
  expect(await stepsUntil(() => save.isEnabled())).toBeLessThan(stepsToFinish / 2);
  expect(await canUse()).toEqual([true, false]);
}
