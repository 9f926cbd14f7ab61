import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pageNames, root } from '../support/demo.js';
import { census, goTo, soon, texts } from '../support/looking.js';
import { visitAll } from '../support/visit-all.js';

/** Every class that the pages declare. */
const classNames = readdirSync(`${root}/pages`, { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .flatMap(
    (path) => readFileSync(`${root}/pages/${path}`, 'utf8').match(/(?<=\bclass )[A-Z]\w+/g) ?? [],
  );

export function leaving(open) {
  it('leaves no view model and no record after 20 visits to every page', async () => {
    const page = await open('face');
    const records = () => texts(page.locator('#owners, #subscriptions'));
    const collectedRecords = async () => {
      await page.requestGC();
      await page.waitForTimeout(300); // the footer reads diagnostics() four times a second
      return records();
    };
    // A page's module has its stores, which stay.
    for (const name of [...pageNames, 'face']) await goTo(page, name);
    const atFirst = await collectedRecords();

    await page.evaluate(visitAll, { pageNames, times: 20 });
    await goTo(page, 'staff');
    expect(await census(page, classNames)).toHaveProperty('Office');
    expect(await collectedRecords()).not.toEqual(atFirst);
    await goTo(page, 'face');

    // A save that is under way holds its view model until it ends. The open page is the control.
    await soon(() => census(page, classNames)).toEqual({ Face: 1, Part: 6 });
    await soon(collectedRecords).toEqual(atFirst);
  });
}
