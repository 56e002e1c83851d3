// Names the copper that is under the mouse, that was tapped, or that the keys stepped to.
import { clamp, minBy, range } from '../../math/arrays.js';
import { htmlElement, middleOf, part } from './dom.js';
import type { Xy } from './snap.js';
import type { Stage } from './view.js';

const NAMED = '[data-element],[data-tip]';
/** A finger is wider than a trace, so rings of these radii are searched too. */
const FINGER_PIXELS = [0, 2, 4, 6, 9, 12];
const GAP_PIXELS = 12;
const EDGE_PIXELS = 4;

/** An element's name, or a violation's text. */
const nameOf = ({ dataset }: SVGElement): string => (dataset.element ?? dataset.tip) as string;

/** Of a ring's path data, which has only straight lines. */
function ringBox(data: string): DOMRect {
  const [xs, ys] = [0, 1].map((k) => data.split('L').map((corner) => Number(corner.split(' ')[k])));
  const [left, top] = [xs, ys].map((values) => Math.min(...values));
  return new DOMRect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
}

const largest = (boxes: readonly DOMRect[]): DOMRect => minBy(boxes, ({ width, height }) => -width * height);

const clipped = (box: DOMRect, to: DOMRect): DOMRect => {
  const [left, right] = [box.left, box.right].map((x) => clamp(x, to.left, to.right));
  const [top, bottom] = [box.top, box.bottom].map((y) => clamp(y, to.top, to.bottom));
  return new DOMRect(left, top, right - left, bottom - top);
};

/** On the first side of `subject` that has room, and wholly within the window in any case. */
function placeBeside(tip: HTMLElement, subject: DOMRect, stage: DOMRect): void {
  const { clientWidth, clientHeight } = document.documentElement;
  const { width, height } = tip.getBoundingClientRect();
  const inWindow = ([x, y]: Xy): Xy => [
    Math.max(EDGE_PIXELS, Math.min(Math.max(x, stage.left), stage.right - width, clientWidth - width - EDGE_PIXELS)),
    Math.max(EDGE_PIXELS, Math.min(y, clientHeight - height - EDGE_PIXELS)),
  ];
  const isClear = ([x, y]: Xy): boolean =>
    x > subject.right || x + width < subject.left || y > subject.bottom || y + height < subject.top;
  const sides = [
    [subject.right + GAP_PIXELS, subject.bottom + GAP_PIXELS],
    [subject.left - GAP_PIXELS - width, subject.bottom + GAP_PIXELS],
    [subject.left, subject.top - GAP_PIXELS - height],
  ].map(inWindow);
  const [x, y] = sides.find(isClear) ?? sides[0];
  tip.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
}

export class Tips {
  /** Where the mouse is. */
  pointer?: Xy;
  /** By a tap or the keys. */
  private picked?: string;

  constructor(private readonly stage: Stage) {}

  /** Of the picked element. */
  get text(): string {
    return this.picked ? this.textOf(this.picked) : '';
  }

  /** The middle of the picked element's largest shape, in mm. That of them all may be bare board. */
  get middle(): Xy | undefined {
    const boxes = this.pieces().flatMap(
      (piece) =>
        piece
          .getAttribute('d')
          ?.match(/[^MZ]+/g)
          ?.map(ringBox) ?? ((piece.firstElementChild ?? piece) as SVGGraphicsElement).getBBox(),
    );
    return boxes.length > 0 ? middleOf(largest(boxes)) : undefined;
  }

  /** With no place, or one far from any copper, nothing is picked. */
  pick(place?: Xy): void {
    this.pointer = undefined;
    this.picked = undefined;
    if (!place) return;
    const around = (radius: number): Xy[] =>
      range(radius > 0 ? 8 : 1).map((k) => [
        place[0] + radius * Math.cos((k * Math.PI) / 4),
        place[1] + radius * Math.sin((k * Math.PI) / 4),
      ]);
    for (const near of FINGER_PIXELS.flatMap(around)) this.picked ??= this.namesAt(near)[0];
  }

  /** To the next element from the left, or the one before. */
  step(by: 1 | -1): void {
    const fromLeft = this.shown().map((piece) => ({ piece, left: piece.getBoundingClientRect().left }));
    const names = [...new Set(fromLeft.sort((a, b) => a.left - b.left).map(({ piece }) => nameOf(piece)))];
    const at = names.indexOf(this.picked as string);
    this.picked = names.at(at < 0 ? Math.min(0, by) : (at + by) % names.length);
    this.pointer = undefined;
  }

  draw(): void {
    const { root } = this.stage;
    const { pointer } = this;
    for (const piece of root.querySelectorAll('.picked')) piece.classList.remove('picked');
    const pieces = this.pieces();
    for (const piece of pieces) piece.classList.add('picked');

    const hovered = pointer ? this.namesAt(pointer).slice(0, 2) : [];
    const names = hovered.length > 0 ? hovered : pieces.slice(0, 1).map(nameOf);
    const tip = part(root, 'tip');
    const stage = part(root, 'stage').getBoundingClientRect();
    const blocks = names.flatMap((name, k) => {
      const [title, ...rest] = this.textOf(name).split('\n');
      return [k > 0 ? '\n\n' : '', htmlElement('b', { textContent: title }), ...rest.map((line) => `\n${line}`)];
    });
    tip.replaceChildren(...blocks);
    tip.hidden = names.length === 0 || stage.bottom < 0 || stage.top > innerHeight;
    if (tip.hidden) return;
    const subject =
      hovered.length > 0
        ? new DOMRect(...(pointer as Xy))
        : largest(pieces.map((piece) => piece.getBoundingClientRect()));
    placeBeside(tip, clipped(subject, stage), stage);
  }

  private textOf(name: string): string {
    const { tips } = this.stage.board;
    return Object.hasOwn(tips, name) ? tips[name].join('\n') : name;
  }

  /** Of the picked element: its copper on each layer, its holes and its chips. */
  private pieces(): SVGElement[] {
    return this.picked ? this.shown().filter((piece) => nameOf(piece) === this.picked) : [];
  }

  /** The pieces on the layers that are switched on. */
  private shown(): SVGElement[] {
    const { root, hidden } = this.stage;
    return [...root.querySelectorAll<SVGElement>(NAMED)].filter(
      (piece) => !hidden.has(piece.closest<SVGElement>('[data-toggled]')?.dataset.toggled as string),
    );
  }

  private namesAt([x, y]: Xy): string[] {
    const pieces = document.elementsFromPoint(x, y).flatMap((element) => element.closest<SVGElement>(NAMED) ?? []);
    return [...new Set(pieces.filter((piece) => this.stage.root.contains(piece)).map(nameOf))];
  }
}
