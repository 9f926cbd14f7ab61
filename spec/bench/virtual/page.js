import { observable } from 'mobx';
import { mount } from 'weakbind/dom';
import { virtual } from 'weakbind/virtual';
import { painted } from '../painted.js';

const scroller = document.querySelector('main');
const picked = observable.box(undefined, { deep: false });
const rows = Array.from({ length: 100_000 }, (_, id) => ({
  id,
  name: `Row ${id}`,
  height: `${28 + (id % 5) * 6}px`,
}));
const viewModel = { rows, isPicked: (row) => picked.get() === row, pick: (row) => picked.set(row) };
mount(scroller, viewModel, { bindings: { virtual } });

/** Scrolls by a step, many times. Each time runs from the scroll event until the frame is painted. */
window.measure = async (pixels, steps) => {
  const times = [];
  let mostRows = 0;
  let start;
  const onScroll = () => (start ??= performance.now());
  document.addEventListener('scroll', onScroll, true);
  scroller.scrollTop = scroller.scrollHeight / 2;
  for (let step = 0; step < steps; step++) {
    await painted();
    await painted();
    start = undefined;
    scroller.scrollTop += pixels;
    await painted();
    times.push(performance.now() - start);
    mostRows = Math.max(mostRows, scroller.querySelectorAll('tr').length);
  }
  document.removeEventListener('scroll', onScroll, true);
  return { times, mostRows };
};
