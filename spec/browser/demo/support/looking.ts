import axe from 'axe-core';
import { expect } from 'vitest';

export const button = (within, name) => within.getByRole('button', { name, exact: true });

/** `expect`, asked again until it holds. */
export const soon = (read, timeout = 30_000) => expect.poll(read, { timeout, interval: 40 });

/** What each match reads as, in one line. */
export const texts = async (locator) =>
  (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());

export const text = async (locator) => (await texts(locator)).join(' ');

export const hasFocus = (locator) =>
  locator.evaluate((element) => element === document.activeElement);

export async function goTo(page, name) {
  await page.locator(`nav a[href="#/${name}"]`).click();
  await page.locator(`.page.${name}`).waitFor();
}

/** Checks the page as it stands: wide and light, then narrow and dark. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const before = page.viewportSize();
  for (const [width, colorScheme] of [
    [1360, 'light'],
    [340, 'dark'],
  ]) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const found = await page.evaluate(async () => {
      // flatpickr moves an open calendar 50 ms after a resize. This timer is set after its own.
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50)));
      const { violations } = await window.axe.run({ resultTypes: ['violations'] });
      const { scrollWidth, clientWidth } = document.documentElement;
      return {
        overflow: scrollWidth - clientWidth,
        violations: violations.flatMap(({ id, nodes }) =>
          nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
        ),
      };
    });
    expect(found, `${width}px, ${colorScheme}`).toEqual({ overflow: 0, violations: [] });
  }
  await page.setViewportSize(before);
}

/** Forces a collection, and counts the living instances of the classes that have these names. */
export async function census(page, names: string[]) {
  const session = await page.context().newCDPSession(page);
  const { result: prototype } = await session.send('Runtime.evaluate', {
    expression: 'Object.prototype',
  });
  await page.requestGC();
  const { objects } = await session.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.objectId,
  });
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: String(countByClass),
    arguments: [{ value: names }],
    returnByValue: true,
  });
  await session.detach();
  return result.value;
}

function countByClass(names) {
  const counts = {};
  for (const object of this) {
    if (Object.hasOwn(object, 'constructor')) continue; // a prototype
    const type = Object.getOwnPropertyDescriptor(
      Object.getPrototypeOf(object),
      'constructor',
    )?.value;
    // The bundler adds a suffix to a name that is taken.
    const name = type?.name?.replace(/\$\d+$/, '');
    if (names.includes(name) && String(type).startsWith('class'))
      counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}
