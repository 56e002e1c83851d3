import type { BoardData } from '../page-data.js';
import { part } from './dom.js';
import { apart, isOnEdge, nextEdgeMm, snap, type Xy } from './snap.js';
import type { Stage } from './view.js';
import type { ViewBox } from './view-box.js';

const STEP_PIXELS = 10;
const ARM_PIXELS = 14;

const mm = (value: number): string => (Math.round(value * 1e3) / 1e3 + 0).toFixed(3).replace('-', '−');

const lengthText = (from: Xy, to: Xy): string =>
  `${mm(apart(from, to))} mm (Δx ${mm(Math.abs(to[0] - from[0]))}, Δy ${mm(Math.abs(to[1] - from[1]))})`;

/** Two points of the plan, and a crosshair where the next would go. */
export class Ruler {
  isOn = false;
  crosshair?: Xy;
  private ends: Xy[] = [];
  /** The ends that were set on an edge. A rebuild may move that edge away. */
  private snapped: Xy[] = [];
  private checked?: { readonly board: BoardData; readonly isStale: boolean };
  /** The arrows put the crosshair where it is, so its place is read out. */
  private isSteered = false;

  constructor(
    private readonly stage: Stage,
    private readonly view: ViewBox,
  ) {}

  toggle(): void {
    this.isOn = !this.isOn;
    this.ends = [];
    this.snapped = [];
    this.checked = undefined;
    this.aim();
  }

  /** Puts the crosshair on the edge that is nearest to a place in the window, or takes it away. */
  aim(place?: Xy): void {
    const { stage, view, ends } = this;
    const first = ends.length === 1 ? ends[0] : undefined;
    this.crosshair = place && snap(view.toPicture(place), stage.board, stage.hidden, view.pixel, first);
    this.isSteered = false;
  }

  startAt(point: Xy): void {
    this.crosshair = point;
    this.isSteered = true;
  }

  /** A step stops short at an edge. */
  steer(direction: Xy, toEdge: boolean): void {
    const { stage, view } = this;
    const from = this.crosshair ?? view.shown.centre;
    const edgeMm = nextEdgeMm(from, direction, stage.board, stage.hidden);
    const stepMm = toEdge && edgeMm < Infinity ? edgeMm : Math.min(edgeMm, STEP_PIXELS * view.pixel);
    const to = from.map((value, k) => value + direction[k] * stepMm);
    this.startAt(to);
    view.reveal(to);
  }

  /** Sets an end at the crosshair. A third starts a new measure. */
  mark(): void {
    const at = this.crosshair ?? this.view.shown.centre;
    this.ends = this.ends.length === 1 ? [this.ends[0], at] : [at];
    this.snapped = this.ends.filter((end) => isOnEdge(end, this.stage.board));
    this.checked = undefined;
    this.isSteered = false;
  }

  get text(): string {
    if (!this.isOn) return '';
    const { crosshair, isSteered } = this;
    const { board } = this.stage;
    const [first, second] = this.ends;
    const placeText = ([x, y]: Xy): string => `(${mm(x)}, ${mm(board.size[1] - y)})`;
    const to = second ?? (first && crosshair && apart(first, crosshair) > 0 ? crosshair : undefined);
    const prompt = isSteered ? 'Enter sets a point' : 'Set two points';
    const lines = [
      to ? lengthText(first, to) : first ? `From ${placeText(first)}` : prompt,
      this.isStale && 'An edge has moved since this was set',
      crosshair && isSteered && `At ${placeText(crosshair)}${isOnEdge(crosshair, board) ? ', on an edge' : ''}`,
    ];
    return lines.filter(Boolean).join('\n');
  }

  draw(): void {
    const { ends, crosshair, isOn } = this;
    const { root } = this.stage;
    const line = ends.length === 1 && crosshair ? [ends[0], crosshair] : ends;
    const arm = ARM_PIXELS * this.view.pixel;
    const cross = ([x, y]: Xy): string => `M${x - arm} ${y}h${2 * arm}M${x} ${y - arm}v${2 * arm}`;
    part(root, 'ruler').ariaPressed = String(isOn);
    part(root, 'ruler-line').setAttribute('d', line.length === 2 ? `M${line.join('L')}` : '');
    part(root, 'ruler-ends').setAttribute('d', ends.map((end) => `M${end}h0`).join(''));
    part(root, 'crosshair').setAttribute('d', crosshair ? cross(crosshair) : '');
    part(root, 'readout').textContent = this.text;
  }

  private get isStale(): boolean {
    const { board } = this.stage;
    if (this.checked?.board !== board)
      this.checked = { board, isStale: this.snapped.some((end) => !isOnEdge(end, board)) };
    return this.checked.isStale;
  }
}
