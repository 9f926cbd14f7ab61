import { inChromium } from '../chromium.js';
import { contendersAmong, options, stepsAmong } from '../options.js';
import { geometricMean, median, printTable, round } from '../statistics.js';

const peers = ['Solid', 'Svelte', 'Lit', 'Vue', 'Knockout', 'DOM with MobX', 'DOM alone'];

/** The median time of a step in each page. The pages take turns, so that all meet the same noise. */
async function measure(pages, step) {
  const isLarge = step.includes('10,000');
  const warmUps = isLarge ? 1 : 3;
  const rounds = options.rounds ?? (isLarge ? 3 : 7);
  const times = pages.map(() => []);
  for (let turn = 0; turn < warmUps + rounds; turn++) {
    for (const [at, page] of pages.entries()) {
      times[at].push(await page.evaluate((step) => window.measure(step), step));
    }
  }
  return times.map((all) => median(all.slice(warmUps)));
}

/** How many kilobytes of the JavaScript heap 1,000 rows take. */
async function weigh(page) {
  const session = await page.context().newCDPSession(page);
  const heapWith = async (rows) => {
    await page.evaluate((rows) => window.settleAt(rows), rows);
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  };
  // The first rows also bring compiled code and templates.
  await heapWith(1000);
  const before = await heapWith(0);
  const after = await heapWith(1000);
  await page.evaluate(() => window.settleAt(0));
  return (after - before) / 1000;
}

function compare(kind) {
  const names = contendersAmong(peers, 'Vue');
  return inChromium('table', async (version, open) => {
    const pages = await Promise.all(names.map(open));
    const kilobytes = [];
    for (const [at, page] of pages.entries()) {
      await page.evaluate((args) => window.load(...args), [names[at], kind]);
      kilobytes.push(await weigh(page));
    }
    const steps = stepsAmong(await pages[0].evaluate(() => window.stepNames));
    const times = [];
    for (const step of steps) times.push(await measure(pages, step));

    const ratios = (at) => times.map((ms) => ms[at] / ms[names.indexOf('Vue')]);
    const timesVue = (at) => geometricMean(ratios(at));
    printTable(
      `The ${kind} table in Chromium ${version}, script time in ms`,
      ['', ...names],
      [
        ...steps.map((step, at) => [step, ...times[at].map(round)]),
        ['**× Vue**', ...names.map((_, at) => timesVue(at).toFixed(2))],
        ['Slowest step, × Vue', ...names.map((_, at) => Math.max(...ratios(at)).toFixed(2))],
        ['kB for 1,000 rows', ...kilobytes.map(round)],
      ],
    );
  });
}

export const tuned = () => compare('tuned');
export const everyday = () => compare('everyday');
