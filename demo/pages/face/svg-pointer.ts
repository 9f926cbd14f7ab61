import { listen } from 'weakbind';
import type { CustomBinding } from 'weakbind/dom';
import type { Point } from './part.js';

/** Writes the pointer's place, anywhere in the window, in the coordinates of a drawing. */
export const svgPointer: CustomBinding<Point, SVGSVGElement> = (svg, { set, scope }) => {
  const follow = ({ clientX, clientY }: PointerEvent) =>
    set(new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse()));
  // A finger does not move before it lands, so its place is taken ahead of the drawing's handlers.
  listen(scope, window, 'pointerdown', follow, { capture: true });
  listen(scope, window, 'pointermove', follow);
};
