import { listen } from 'weakbind';

/**
 * When a click removes a row, the next row moves under the pointer. This keeps the second half of a
 * double click from pressing a control that the first half was not aimed at.
 */
export function ignoreStrayDoubleClicks(owner: object) {
  // Weak, since a removed control would keep its whole screen alive.
  let first = new WeakSet<Element>();
  const check = (click: MouseEvent) => {
    const control = click.target instanceof Element && click.target.closest('a, button, input');
    if (click.detail === 1) first = new WeakSet(control ? [control] : []);
    if (click.detail !== 2 || !control || first.has(control)) return;
    click.preventDefault();
    click.stopPropagation();
  };
  listen(owner, window, 'click', check, { capture: true });
}
