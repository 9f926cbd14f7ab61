// Runs in the page. Times the script of one edit, at two sizes in turn.
import { unbind } from 'weakbind/dom';
import { painted } from '../painted.js';
import { edits } from './edits.js';

const main = document.querySelector('main');

window.editNames = Object.keys(edits);

window.measure = async (name, rounds) => {
  const { size, unit, repeats, setUp } = edits[name];
  const views = [size, size * 10].map((count) => ({
    ...setUp(main.appendChild(document.createElement('div')), count),
    times: [],
  }));
  await painted();
  for (let round = 0; round < rounds; round++) {
    for (const { run, undo, times } of views) {
      const start = performance.now();
      for (let i = 0; i < repeats; i++) await run();
      times.push((performance.now() - start) / repeats);
      await undo();
    }
  }
  for (const root of main.children) unbind(root);
  main.replaceChildren();
  return { size, unit, times: views.map(({ times }) => times) };
};
