// The box that each piece and each leg takes, and how far two of them should keep apart.
import type { Linear } from '../math/linear-program.js';
import { type Assembly, type Pose, posed } from './assembly.js';
import { type CircuitPieces, isJunction, JOINT } from './pieces.js';
import { isTerminal } from './placement.js';
import type { Axis, Positions, Skeleton } from './skeleton.js';
import { leastMm } from './stock.js';

/** West, east, south and north. */
type Edges = readonly [number, number, number, number];

export interface Room {
  /** Of its piece, or of its route's element. */
  readonly name: string;
  readonly leg?: string;
  /** Each edge lies at an offset from a point of the skeleton. */
  readonly points: Edges;
  readonly offsetsMm: Edges;
  readonly apartMm: number;
  readonly isJoint: boolean;
  /** The pieces or corners that it touches, each as a point. */
  readonly ends: readonly [number, number];
  /** It is a lead's leg that starts at a terminal. */
  readonly isOutermost: boolean;
}

/** A small part couples little to a line, and so keeps only this share of the distance that another line would. */
const SMALL_BESIDE_LARGE = 0.3;

export class Rooms {
  readonly all: Room[] = [];
  private readonly skeleton: Skeleton;
  /** The pairs of ends that one leg joins. */
  private readonly spanned = new Set<number>();
  /** The pairs of rigid lines that meet at a junction as steps of a stair, so that no other ends of theirs face each other. */
  private readonly butted = new Set<number>();
  private readonly leastMm: number;

  constructor({ skeleton, poses, routes }: Assembly, pieces: CircuitPieces) {
    this.skeleton = skeleton;
    this.leastMm = leastMm(pieces.stock);
    const endOf = (piece: string): number => poses.get(piece)?.site as number;
    for (const [name, pose] of poses) {
      if (isTerminal(name)) continue;
      const { body, point } = pose;
      const [x0, y0] = posed(pose, [body.xMm[0], body.yMm[0]]);
      const [x1, y1] = posed(pose, [body.xMm[1], body.yMm[1]]);
      this.all.push({
        name,
        points: [point, point, point, point],
        offsetsMm: [Math.min(x0, x1), Math.max(x0, x1), Math.min(y0, y1), Math.max(y0, y1)],
        apartMm: pieces.apartMm(name),
        isJoint: isJunction(name),
        ends: [endOf(name), endOf(name)],
        isOutermost: false,
      });
    }
    const joined = routes.flatMap(({ abutment: { from, to } }) => {
      const [own, other] = pieces.isLines(from.piece) ? [from, to] : [to, from];
      if (!pieces.isLines(own.piece)) return [];
      const pose = poses.get(own.piece) as Pose;
      const [x, y] = pose.body.ports[own.port].at;
      return { end: pose.site, junction: other.piece, ahead: posed(pose, [x, 0]), aside: posed(pose, [0, y]) };
    });
    for (const a of joined)
      for (const b of joined)
        if (a.junction === b.junction && areOpposed(a.ahead, b.ahead) && areOpposed(a.aside, b.aside))
          this.butted.add(pairKey(a.end, b.end));
    for (const { element, abutment, points, headings, widthMm, apartMm } of routes)
      headings.forEach((heading, k) => {
        const { from, to } = abutment;
        const [isFirst, isLast] = [k === 0, k === headings.length - 1];
        const half = widthMm / 2;
        const [low, high] = heading < 2 ? [k, k + 1] : [k + 1, k];
        const [before, after] = [low, high].map((at) => (at > 0 && at < headings.length ? half : 0));
        const ends = [isFirst ? endOf(from.piece) : points[k], isLast ? endOf(to.piece) : points[k + 1]] as const;
        this.spanned.add(pairKey(...ends));
        this.all.push({
          name: element,
          leg: abutment.path?.legs[k],
          points: [points[low], points[high], points[low], points[high]],
          offsetsMm: heading % 2 ? [-half, half, -before, after] : [-before, after, -half, half],
          apartMm,
          isJoint: element === JOINT,
          ends,
          isOutermost: (isFirst && isTerminal(from.piece)) || (isLast && isTerminal(to.piece)),
        });
      });
  }

  /** Four edges for each room. With `offsets` at 0, they are those of the bare skeleton. */
  edgesMm([xs, ys]: Positions, offsets = 1): Float64Array {
    const edges = new Float64Array(4 * this.all.length);
    this.all.forEach(({ points, offsetsMm }, k) => {
      for (let side = 0; side < 4; side++)
        edges[4 * k + side] = (side < 2 ? xs : ys)[points[side]] + offsets * offsetsMm[side];
    });
    return edges;
  }

  /** Calls `visit` for each pair that is nearer than it should be, give or take `marginMm`, and is not meant to touch. */
  crowded(
    edges: Float64Array,
    marginMm: number,
    visit: (a: number, b: number, gapMm: number, apartMm: number) => void,
  ): void {
    const { all } = this;
    const leastReachMm = Math.max(this.leastMm, ...all.map(({ apartMm }) => SMALL_BESIDE_LARGE * apartMm));
    for (let a = 1; a < all.length; a++) {
      const reachMm = Math.max(all[a].apartMm, leastReachMm) + marginMm;
      for (let b = 0; b < a; b++) {
        const alongMm = Math.max(edges[4 * b] - edges[4 * a + 1], edges[4 * a] - edges[4 * b + 1]);
        if (alongMm >= reachMm) continue;
        const gapMm = Math.max(alongMm, edges[4 * b + 2] - edges[4 * a + 3], edges[4 * a + 2] - edges[4 * b + 3]);
        if (gapMm >= reachMm) continue;
        const apartMm = this.apartMm(all[a], all[b]);
        if (apartMm > 0 && gapMm < apartMm + marginMm) visit(a, b, gapMm, apartMm);
      }
    }
  }

  /** The gap from one room's east or north edge to the other's west or south edge, less `apartMm`. */
  gap(low: number, high: number, axis: Axis, apartMm: number): Linear {
    const [a, b] = [this.all[low], this.all[high]];
    const moreMm = b.offsetsMm[2 * axis] - a.offsetsMm[2 * axis + 1] - apartMm;
    return this.skeleton.span(a.points[2 * axis + 1], b.points[2 * axis], axis, moreMm);
  }

  /** Zero for two that touch by design. A joint may come close to what it leads to. */
  private apartMm(a: Room, b: Room): number {
    let isNext = false;
    for (const own of a.ends)
      for (const other of b.ends) {
        if (own === other) return 0;
        isNext ||= this.spanned.has(pairKey(own, other));
      }
    if (!a.leg && !b.leg && this.butted.has(pairKey(a.ends[0], b.ends[0]))) return this.leastMm;
    if (isNext && (a.isJoint || b.isJoint)) return this.leastMm;
    const [lessMm, moreMm] = [Math.min(a.apartMm, b.apartMm), Math.max(a.apartMm, b.apartMm)];
    // Two parts that a short one joins cannot keep further apart than it is long.
    const share = isNext && a.name !== b.name ? 0.5 : 1;
    return Math.max(this.leastMm, share * Math.max(lessMm, SMALL_BESIDE_LARGE * moreMm));
  }
}

const areOpposed = (a: readonly number[], b: readonly number[]): boolean => a[0] * b[0] + a[1] * b[1] < 0;
const pairKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 15 + Math.max(a, b);
