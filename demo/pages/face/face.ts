import { observableRef } from 'mobx';
import { map, switchMap, take, timer } from 'rxjs';
import { listen, makeViewModel, RelayCommand, ViewModel, weakReaction } from 'weakbind';
import { weakly } from 'weakbind/rx';
import { Part, type Point } from './part.js';

const blinks = timer(1200, 3200).pipe(
  switchMap(() => timer(0, 160).pipe(take(2))),
  map((step) => step === 0),
);

export class Face extends ViewModel {
  /** In the drawing's coordinates. The `svgPointer` binding writes it. */
  pointer: Point = { x: 0, y: -30 };
  held: Part | undefined = undefined;
  isBlinking = false;
  /** Where the held part was gripped, from its middle. */
  #grip: Point = { x: 0, y: 0 };

  readonly parts: readonly Part[] = [
    new Part('Left brow', 'brow', { x: -58, y: -88 }, this),
    new Part('Right brow', 'brow', { x: 58, y: -88 }, this),
    new Part('Left eye', 'eye', { x: -58, y: -32 }, this),
    new Part('Right eye', 'eye', { x: 58, y: -32 }, this),
    new Part('Nose', 'nose', { x: 0, y: 24 }, this),
    new Part('Mouth', 'mouth', { x: 0, y: 82 }, this),
  ];

  readonly reset = new RelayCommand(
    this,
    () => this.parts.forEach((part) => part.moveTo(part.home)),
    { canExecute: () => this.parts.some((part) => !part.isHome) },
  );

  constructor() {
    super();
    makeViewModel(this, { pointer: observableRef });
    weakReaction(
      this,
      () => this.pointer,
      ({ x, y }) => this.held?.moveTo({ x: x - this.#grip.x, y: y - this.#grip.y }),
    );
  }

  /** SVG paints in document order, so the held part goes last. */
  get layers() {
    return this.parts.toSorted((a, b) => Number(a.isHeld) - Number(b.isHeld));
  }

  grab(part: Part) {
    this.held = part;
    this.#grip = { x: this.pointer.x - part.position.x, y: this.pointer.y - part.position.y };
  }

  letGo() {
    this.held = undefined;
  }

  blink(closed: boolean) {
    this.isBlinking = closed;
  }

  protected override onActivate(scope: object) {
    listen(scope, window, 'pointerup', () => this.letGo());
    listen(scope, window, 'pointercancel', () => this.letGo());
    blinks.pipe(weakly(scope)).subscribe((closed) => this.blink(closed));
  }
}
