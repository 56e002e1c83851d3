import { clamp } from '../../math/arrays.js';
import { middleOf } from './dom.js';
import type { Xy } from './snap.js';

export interface Extent {
  readonly centre: Xy;
  readonly size: Xy;
}

const MARGIN_PIXELS = 16;

/** The part of an SVG picture that shows. Until it is moved, that is the whole picture, whatever its size. */
export class ViewBox {
  whole: Extent = { centre: [0, 0], size: [1, 1] };
  moved?: Extent;

  /** The view's width stays between `leastWidth`, in the picture's units, and `mostWholes` times the whole. */
  constructor(
    private readonly svg: SVGElement,
    private readonly leastWidth: number,
    private readonly mostWholes: number,
  ) {}

  get shown(): Extent {
    return this.moved ?? this.whole;
  }

  /** One pixel, in the picture's units. */
  get pixel(): number {
    const { width, height } = this.svg.getBoundingClientRect();
    return Math.max(this.shown.size[0] / Math.max(1, width), this.shown.size[1] / Math.max(1, height));
  }

  toPicture(place: Xy): Xy {
    const middle = middleOf(this.svg.getBoundingClientRect());
    return this.shown.centre.map((centre, k) => centre + (place[k] - middle[k]) * this.pixel);
  }

  toWindow(point: Xy): Xy {
    const middle = middleOf(this.svg.getBoundingClientRect());
    return this.shown.centre.map((centre, k) => middle[k] + (point[k] - centre) / this.pixel);
  }

  pan(byPixels: Xy): void {
    const { centre, size } = this.shown;
    this.show({ centre: centre.map((value, k) => value - byPixels[k] * this.pixel), size });
  }

  /** `about` is a place in the window, which stays still. */
  zoom(wished: number, about: Xy): void {
    const { centre, size } = this.shown;
    const least = Math.min(1, size[0] / (this.mostWholes * this.whole.size[0]));
    const factor = clamp(wished, least, size[0] / this.leastWidth);
    const still = this.toPicture(about);
    this.show({
      centre: centre.map((value, k) => still[k] + (value - still[k]) / factor),
      size: size.map((length) => length / factor),
    });
  }

  /** Pans no further than it must to show a point. */
  reveal(point: Xy): void {
    const { left, right, top, bottom } = this.svg.getBoundingClientRect();
    const [x, y] = this.toWindow(point);
    if (x >= left && x <= right && y >= top && y <= bottom) return;
    this.pan([
      clamp(x, left + MARGIN_PIXELS, right - MARGIN_PIXELS) - x,
      clamp(y, top + MARGIN_PIXELS, bottom - MARGIN_PIXELS) - y,
    ]);
  }

  /** With no extent, it fits the whole picture. */
  show(moved?: Extent): void {
    this.moved = moved;
    const { centre, size } = this.shown;
    this.svg.setAttribute('viewBox', [...centre.map((value, k) => value - size[k] / 2), ...size].join(' '));
  }
}
