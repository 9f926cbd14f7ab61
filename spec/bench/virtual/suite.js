import { inChromium } from '../chromium.js';
import { median, printTable, round } from '../statistics.js';

const steps = {
  'A turn of the wheel, down': 120,
  'A turn of the wheel, up': -120,
  'A page down': 600,
  'A jump of 10,000 pixels': 10_000,
};

export function virtual() {
  return inChromium('virtual', async (version, open) => {
    const page = await open('weakbind');
    const rows = [];
    for (const [name, pixels] of Object.entries(steps)) {
      const { times, mostRows } = await page.evaluate((by) => window.measure(by, 100), pixels);
      const slow = times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];
      rows.push([name, round(median(times)), round(slow), mostRows]);
    }
    printTable(
      `A scroll step through 100,000 rows, in Chromium ${version}`,
      ['Step', 'Median ms', '95th percentile', 'Most rows in the DOM'],
      rows,
    );
  });
}
