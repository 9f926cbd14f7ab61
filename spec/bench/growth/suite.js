import { inChromium } from '../chromium.js';
import { options, ownNames, stepsAmong } from '../options.js';
import { interquartileMean, printTable, round } from '../statistics.js';
import { works } from './in-node.js';

async function timeInPage(page, name) {
  const rounds = options.rounds ?? 20;
  const { times, ...rest } = await page.evaluate(
    (args) => window.measure(...args),
    [name, rounds * 2],
  );
  return { ...rest, microseconds: times.map((all) => interquartileMean(all.slice(rounds)) * 1000) };
}

async function timeInNode(name) {
  const { size, unit, setUp } = works[name];
  const rounds = options.rounds ?? 20;
  const runs = [size, size * 10].map((count) => ({ run: setUp(count), times: [] }));
  for (let round = 0; round < rounds * 2; round++) {
    for (const { run, times } of runs) {
      await new Promise((resolve) => setImmediate(resolve));
      const start = performance.now();
      await run();
      times.push(performance.now() - start);
    }
  }
  return {
    size,
    unit,
    microseconds: runs.map(({ times }) => interquartileMean(times.slice(rounds)) * 1000),
  };
}

export function growth() {
  return inChromium('growth', async (version, open) => {
    for (const contender of ownNames) {
      const page = await open(contender);
      const names = stepsAmong([
        ...(await page.evaluate(() => window.editNames)),
        ...Object.keys(works),
      ]);
      const rows = [];
      for (const name of names) {
        if (name in works && contender === 'baseline') continue;
        const { size, unit, microseconds } =
          name in works ? await timeInNode(name) : await timeInPage(page, name);
        const [small, large] = microseconds;
        rows.push([
          name in works ? `${name}, in Node` : name,
          `${round(size)} ${unit}`,
          round(small),
          round(large),
          `${(large / small).toFixed(1)} ×`,
        ]);
      }
      printTable(
        `One edit by ${contender} as the page grows, in Chromium ${version}`,
        ['Edit', 'Size', 'µs', 'At ten times the size', 'Growth'],
        rows,
      );
    }
  });
}
