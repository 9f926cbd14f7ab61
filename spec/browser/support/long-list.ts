/** A scroller of 300 pixels, with a list of `rows` that are as tall as their `height` says. */
export function box(
  pairs,
  { id = 'box', before = '', content = '', more = '', layout = 'blocks' } = {},
) {
  const margin = layout === 'margins' ? "; style.margin: '6px 0'" : '';
  const attributes = `class="row" data-bind="attr.data-id: id; style.height: height${margin}"`;
  const template = (row) => `<template data-bind="${pairs}">${row}</template>`;
  const list = {
    blocks: template(`<div ${attributes}>${content}</div>`),
    margins: `<ul>${template(`<li ${attributes}>${content}</li>`)}</ul>`,
    table: `<table><tbody>${template(`<tr ${attributes}><td>${content}</td></tr>`)}</tbody></table>`,
  }[layout];
  const style = `style.height: '300px'; style.overflow: 'auto'${more}`;
  return `<div id="${id}" tabindex="0" data-bind="${style}">${before}${list}</div>`;
}

/** Runs in the page, and gives it these as globals. */
export function longListGlobals() {
  // Chromium tells only the page of a ResizeObserver's loop.
  addEventListener('error', ({ error, message }) => error || console.error(message));
  let nextId = 0;
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
  const rendered = (box = $('#box')) => [...box.querySelectorAll('.row')];
  const topIn = (box, row) => row.getBoundingClientRect().top - box.getBoundingClientRect().top;
  const inView = (box = $('#box')) => {
    const { top, bottom } = box.getBoundingClientRect();
    return rendered(box).filter((row) => {
      const rect = row.getBoundingClientRect();
      return rect.bottom > top + 1 && rect.top < bottom - 1;
    });
  };
  const settle = async () => {
    for (let count = 0; count < 3; count++) await frame();
  };
  Object.assign(window, {
    below,
    frame,
    rendered,
    inView,
    settle,
    topIn,
    setSeed: (value) => (seed = value),
    /** New rows, by default of 20 to 80 pixels. */
    make: (length, heightAt = () => 20 + below(61)) =>
      Array.from({ length }, (_, at) => ({ id: nextId++, height: `${heightAt(at)}px` })),
    /** The id of each row in view, with its distance from the scroller's top. */
    place: (box = $('#box')) =>
      inView(box).map((row) => [Number(row.dataset.id), Math.round(topIn(box, row)) || 0]),
    indexInView(box) {
      const [[first]] = place(box);
      return vm.rows.findIndex(({ id }) => id === first);
    },
    fromEnd: (box = $('#box')) => box.scrollHeight - box.clientHeight - box.scrollTop,
    /** Resolves to what `look` gives in the next frame, after the list's own observers and before the paint. */
    asPainted: (look) =>
      new Promise((resolve) => {
        const observer = new ResizeObserver(
          () => (observer.disconnect(), setTimeout(resolve, 0, look())),
        );
        observer.observe(document.body);
      }),
    async go(top) {
      $('#box').scrollTop = top;
      await settle();
    },
    async start(state, annotations = {}) {
      window.vm = mobx.observable(state, annotations);
      mount($('main'), vm, { bindings: { virtual } });
      await settle();
    },
  });
}
