// Places each dimension's line, and then its label, where it is least in the way.
import { edges, type Ring } from '../../layout/geometry.js';
import type { Measure } from '../../layout/layout.js';
import { minBy, range, sum } from '../../math/arrays.js';
import { TWO_PI } from '../../math/constants.js';
import {
  type Area,
  disc,
  type Mark,
  PAPER,
  type Pen,
  polygons,
  polyline,
  rectangle,
  text,
  textWidthMm,
  type View,
  type Xy,
} from './marks.js';
import {
  alongside,
  areaOf,
  cross,
  cuts,
  holds,
  lengthOf,
  meet,
  middleOf,
  nearestIn,
  padded,
  type Segment,
} from './plane.js';

interface Lines {
  readonly measure: Measure;
  /** From arrow to arrow. */
  readonly line: Segment;
  readonly extensions: readonly Segment[];
}

export interface Callout extends Lines {
  readonly text: string;
  readonly label: Area;
  readonly leader: Segment;
}

export const LABEL_MM = 2.5;
export const ARROW_MM = 1.6;
const COLOUR = '#0b3d91';
const PEN: Pen = { stroke: COLOUR, widthMm: 0.13 };
const OFFSETS_MM = [0, ...[3, 5.5, 8, 10.5, 13].flatMap((mm) => [mm, -mm])];
const REACHES_MM = [1.4, 4, 7, 11, 16, 22, 29, 37, 46, 56, 70];
const DIRECTIONS = range(24).map((k): Xy => [Math.cos((TWO_PI * k) / 24), Math.sin((TWO_PI * k) / 24)]);
/** The cost of a clash, against a millimetre of leader. */
const CLASH = 1000;
/** The cost of an end that no edge marks. */
const VAGUE = 60;

export const calloutText = ({ label, kind, value }: Measure): string =>
  `${label} = ${kind === 'diameter' ? 'Ø' : ''}${Number(value.toFixed(4))}`;

const hasArrowsOutside = (line: Segment): boolean => lengthOf(line) < 2.6 * ARROW_MM;

/** The line as it is drawn, which runs on past arrows that stand outside. */
function stem({ line }: Pick<Lines, 'line'>): Segment {
  const [[a, b], lengthMm] = [line, lengthOf(line)];
  if (lengthMm === 0 || !hasArrowsOutside(line)) return line;
  const [dx, dy] = [0, 1].map((axis) => (1.5 * ARROW_MM * (b[axis] - a[axis])) / lengthMm);
  return [
    [a[0] - dx, a[1] - dy],
    [b[0] + dx, b[1] + dy],
  ];
}

function linesFor(measure: Measure, view: View): (Lines & { readonly cost: number })[] {
  const [a, b] = measure.ends.map(({ at }) => view.place(at));
  if (measure.kind === 'diameter' || measure.kind === 'count')
    return [{ measure, line: [a, b], extensions: [], cost: 0 }];
  const across = measure.kind === 'x' ? 1 : 0;
  const moved = (point: Xy, to: number): Xy => (across ? [point[0], to] : [to, point[1]]);
  return [...new Set([a[across], b[across]])].flatMap((base) =>
    OFFSETS_MM.map((offsetMm) => {
      const level = base + offsetMm;
      const extensions = [a, b]
        .filter((end) => Math.abs(end[across] - level) > 1e-6)
        .map((end): Segment => [end, moved(end, level + 0.8 * Math.sign(level - end[across]))]);
      return { measure, line: [moved(a, level), moved(b, level)], extensions, cost: 0.3 * Math.abs(offsetMm) };
    }),
  );
}

/** Places the callouts of one view, each clear of those before it. */
export class CalloutPlacer {
  readonly callouts: Callout[] = [];
  private readonly lines: Lines[] = [];
  private readonly copperEdges: Segment[];

  /** Nothing leaves `frame`, if there is one. */
  constructor(
    private readonly view: View,
    copper: readonly Ring[],
    private readonly frame?: Area,
  ) {
    this.copperEdges = copper.flatMap(edges).map(([a, b]) => [view.place(a), view.place(b)]);
  }

  private isOutside(area: Area): boolean {
    return this.frame !== undefined && !holds(this.frame, area);
  }

  /** How many of a length's ends have no edge of copper across them to measure from. */
  private unmarkedEnds({ kind, ends }: Measure): number {
    if (kind !== 'x' && kind !== 'y') return 0;
    const axis = kind === 'x' ? 0 : 1;
    return ends.filter(({ at }) => {
      const spot = padded(areaOf([this.view.place(at), this.view.place(at)]), 1e-4);
      return !this.copperEdges.some((edge) => edge[0][axis] === edge[1][axis] && cuts(edge, spot));
    }).length;
  }

  private chooseLines(places: readonly Measure[]): Lines {
    const options = places.flatMap((measure) => {
      const vague = VAGUE * this.unmarkedEnds(measure);
      return linesFor(measure, this.view).map((lines) => ({ ...lines, cost: lines.cost + vague }));
    });
    const others = this.lines.map((other) => ({ ...other, own: stem(other) }));
    const costs = options.map((option) => {
      const own = stem(option);
      const room = padded(areaOf(own), 1);
      const clashes = others.map(
        (other) =>
          (alongside(own, other.own, 2.2) > 0 ? 40 : 0) +
          (cuts(other.own, room) ? 4 : 0) +
          other.extensions.filter((extension) => cuts(extension, room)).length +
          option.extensions.filter((extension) => cross(extension, other.own)).length +
          // Labels need room round the middle of each line.
          8 / (2 + lengthOf([middleOf(own), middleOf(other.own)])),
      );
      const hidden = sum(this.copperEdges.map((edge) => alongside(own, edge, 1)));
      const labels = this.callouts.filter(({ label }) => [own, ...option.extensions].some((line) => cuts(line, label)));
      return (
        option.cost + sum(clashes) + Math.min(8, 2 * hidden) + CLASH * (labels.length + Number(this.isOutside(room)))
      );
    });
    return options[minBy(range(options.length), (k) => costs[k])];
  }

  private chooseLabel(lines: Lines): Callout {
    const content = calloutText(lines.measure);
    const [width, height] = [textWidthMm(content, LABEL_MM) + 0.8, 1.25 * LABEL_MM];
    const [from, to] = stem(lines);
    const anchors = hasArrowsOutside(lines.line)
      ? [from, to]
      : [middleOf([from, to]), ...[from, to].map((end) => middleOf([end, middleOf([from, to])]))];
    const reach = padded(areaOf([from, to]), width + (REACHES_MM.at(-1) as number));
    const isNear = (segment: Segment): boolean => meet(reach, areaOf(segment));
    const drawn = [
      ...this.lines.flatMap((other) => [stem(other), ...other.extensions]),
      ...this.callouts.map(({ leader }) => leader),
    ].filter(isNear);
    const copper = this.copperEdges.filter(isNear);
    const labels = this.callouts.map(({ label }) => padded(label, 0.4)).filter((label) => meet(reach, label));
    let [best, least]: [Callout | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const reachMm of REACHES_MM)
      for (const [k, anchor] of anchors.entries())
        for (const [dx, dy] of reachMm < least ? DIRECTIONS : []) {
          // The label's nearer side or corner lies at the end of the leader.
          const [u, v] = [dx, dy].map((part) => (Math.abs(part) < 0.1 ? 0.5 : Number(part < 0)));
          const label = {
            x: anchor[0] + reachMm * dx - u * width,
            y: anchor[1] + reachMm * dy - v * height,
            width,
            height,
          };
          const room = padded(label, 0.5);
          const leader: Segment = [anchor, nearestIn(label, anchor)];
          let cost =
            reachMm +
            0.3 * k +
            CLASH *
              (labels.filter((other) => meet(other, room) || cuts(leader, other)).length +
                Number(this.isOutside(room)));
          if (cost < least) cost += sum(drawn.map((line) => (cuts(line, room) ? CLASH : cross(line, leader) ? 5 : 0)));
          if (cost < least) cost += Math.min(16, 8 * copper.filter((edge) => cuts(edge, label)).length);
          if (cost < least) [best, least] = [{ ...lines, text: content, label, leader }, cost];
        }
    return best as Callout;
  }

  /** One callout from each list of places. Short lines go first, since they have least choice. */
  place(choices: readonly (readonly Measure[])[]): this {
    const sizeOf = ([{ kind, value }]: readonly Measure[]): number => (kind === 'x' || kind === 'y' ? value : 0);
    const first = this.lines.length;
    for (const places of choices.toSorted((a, b) => sizeOf(a) - sizeOf(b))) this.lines.push(this.chooseLines(places));
    for (const lines of this.lines.slice(first)) this.callouts.push(this.chooseLabel(lines));
    return this;
  }
}

function arrowheads([a, b]: Segment): Xy[][] {
  const lengthMm = lengthOf([a, b]);
  const inward = hasArrowsOutside([a, b]) ? -1 : 1;
  return [
    [a, b],
    [b, a],
  ].map(([tip, other]) => {
    const [dx, dy] = [0, 1].map((axis) => (inward * ARROW_MM * (other[axis] - tip[axis])) / lengthMm);
    return [tip, ...[-0.2, 0.2].map((side): Xy => [tip[0] + dx - side * dy, tip[1] + dy + side * dx])];
  });
}

export const dimensionMarks = ({ line, extensions }: Pick<Lines, 'line' | 'extensions'>): Mark[] => [
  ...[stem({ line }), ...extensions].map((segment) => polyline(segment, PEN)),
  lengthOf(line) > 0 ? polygons(arrowheads(line), { fill: COLOUR }) : disc(line[0], 0.35, { fill: COLOUR }),
];

export const calloutMarks = ({ label, leader, text: content, ...lines }: Callout): Mark[] => [
  ...dimensionMarks(lines),
  polyline(leader, PEN),
  rectangle(label, { fill: PAPER }),
  text([label.x + 0.4, label.y + 0.76 * label.height], content, { sizeMm: LABEL_MM, colour: COLOUR }),
];
