import { makeViewModel } from 'weakbind';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Shape = 'eye' | 'brow' | 'nose' | 'mouth';

const arrows: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -10, y: 0 },
  ArrowRight: { x: 10, y: 0 },
  ArrowUp: { x: 0, y: -10 },
  ArrowDown: { x: 0, y: 10 },
};

const clamp = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value));

/** A piece of the face. Coordinates are the drawing's, with 0, 0 in the middle. */
export class Part {
  position: Point;

  constructor(
    readonly name: string,
    readonly shape: Shape,
    readonly home: Point,
    readonly face: { readonly pointer: Point; readonly held: Part | undefined },
  ) {
    this.position = home;
    makeViewModel(this, { face: false });
  }

  get isHeld() {
    return this.face.held === this;
  }

  get isHome() {
    return this.position.x === this.home.x && this.position.y === this.home.y;
  }

  get placement() {
    return `translate(${this.position.x} ${this.position.y})`;
  }

  /** A pupil moves towards the pointer, and stays inside its eye. */
  get gaze() {
    const { x, y } = this.#toPointer();
    const scale = 13 / Math.max(60, Math.hypot(x, y));
    return `translate(${x * scale} ${y * scale})`;
  }

  /** A brow rises with the pointer, and tilts towards it. */
  get tilt() {
    const { x, y } = this.#toPointer();
    return `translate(0 ${clamp(y / 16, 9)}) rotate(${clamp(x / 10, 16)})`;
  }

  moveTo({ x, y }: Point) {
    this.position = { x: clamp(x, 185), y: clamp(y, 185) };
  }

  nudge(key: string) {
    const { x = 0, y = 0 } = arrows[key] ?? {};
    this.moveTo({ x: this.position.x + x, y: this.position.y + y });
  }

  #toPointer(): Point {
    const { pointer } = this.face;
    return { x: pointer.x - this.position.x, y: pointer.y - this.position.y };
  }
}
