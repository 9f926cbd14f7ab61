import { inChromium } from '../chromium.js';
import { measure } from '../node/suites.js';
import { options, ownNames, stepsAmong } from '../options.js';
import { interquartileMean, printTable, round } from '../statistics.js';

const inNode = '`maxLength(100)`, in Node';

async function timeInPage(page, name) {
  const rounds = options.rounds ?? 20;
  const { times, ...rest } = await page.evaluate(
    (args) => window.measure(...args),
    [name, rounds * 2],
  );
  return { ...rest, microseconds: times.map((all) => interquartileMean(all.slice(rounds)) * 1000) };
}

function timeInNode() {
  const size = 10_000;
  const results = measure([size, size * 10].map((count) => ['maxLength', 'weakbind', count]));
  return { size, unit: 'characters', microseconds: results.map(({ ns }) => ns / 1000) };
}

export function growth() {
  return inChromium('growth', async (version, open) => {
    for (const contender of ownNames) {
      const page = await open(contender);
      const names = stepsAmong([...(await page.evaluate(() => window.editNames)), inNode]);
      const rows = [];
      for (const name of names) {
        if (name === inNode && contender === 'baseline') continue;
        const { size, unit, microseconds } =
          name === inNode ? timeInNode() : await timeInPage(page, name);
        const [small, large] = microseconds;
        rows.push([
          name,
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
