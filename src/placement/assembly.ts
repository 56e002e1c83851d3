// A placement with its pieces' sizes: where each piece and each corner hangs, and what its loops ask of the legs.
import { DesignError } from '../errors.js';
import { type Body, type Heading, type PartPort, turned } from '../layout/body.js';
import type { Vertex } from '../layout/geometry.js';
import type { Linear } from '../math/linear-program.js';
import { type Abutment, isTerminal, type Path, type Place, type Placement, placeName } from './placement.js';
import { AXES, ORIGIN, Skeleton, STEPS } from './skeleton.js';

/** The copper along a path. */
export interface Trace {
  /** The name that its shapes carry. */
  readonly element: string;
  readonly widthMm: number;
  /** Each side of the triangle that is cut from a corner; at most the width. */
  readonly mitreMm?: number;
  /** How far other copper should keep from it. */
  readonly apartMm: number;
}

export interface Pieces {
  body(piece: string): Body;
  /** Needed only where the placement has paths. */
  trace?(abutment: Abutment): Trace;
}

export interface Pose {
  readonly body: Body;
  /** Of the body's origin. */
  readonly point: number;
  /** The point of the first of the pieces that it touches with no path between. */
  readonly site: number;
  /** It is mirrored in its own x axis first, and then turned. */
  readonly mirrored: boolean;
  readonly quarters: Heading;
}

export interface Route extends Trace {
  readonly abutment: Abutment;
  readonly path: Path;
  /** Its two ends, with the centres of its corners between. */
  readonly points: readonly number[];
  /** By leg. */
  readonly headings: readonly Heading[];
}

export interface Assembly {
  readonly skeleton: Skeleton;
  readonly poses: ReadonlyMap<string, Pose>;
  readonly routes: readonly Route[];
  /** Each is zero where the loops close, and the terminals of each side stand in one line. */
  readonly closures: readonly Linear[];
}

type Turn = Pick<Pose, 'mirrored' | 'quarters'>;

export function posed({ mirrored, quarters }: Turn, [u, v]: Vertex): Vertex {
  const [cos, sin] = STEPS[quarters];
  const across = mirrored ? -v : v;
  return [cos * u - sin * across, sin * u + cos * across];
}

const headingOf = ({ mirrored, quarters }: Turn, { heading }: PartPort): Heading =>
  turned(quarters, mirrored ? -heading : heading);

export const misplaced = (why: string): DesignError =>
  new DesignError(
    `tuned.drawn.placement does not fit this design: ${why}. Restore it, or remove "tuned" and "dimensions".`,
  );

export function portOf(body: Body, place: Place): PartPort {
  if (!Object.hasOwn(body.ports, place.port)) throw misplaced(`there is no ${placeName(place)}`);
  return body.ports[place.port];
}

function routeOf(skeleton: Skeleton, abutment: Abutment, trace: Trace, start: number, heading: Heading): Route {
  const path = abutment.path as Path;
  const points = [start];
  const headings = [heading];
  path.legs.forEach((leg, k) => {
    if (k > 0) headings.push(turned(headings[k - 1], path.bends[k - 1]));
    const cornersMm = ((Number(k > 0) + Number(k < path.bends.length)) * trace.widthMm) / 2;
    const [x, y] = STEPS[headings[k]];
    points.push(skeleton.add(points[k], [cornersMm * x, cornersMm * y], leg, headings[k]));
  });
  const { element, widthMm, mitreMm, apartMm } = trace;
  return { element, widthMm, mitreMm, apartMm, abutment, path, points, headings };
}

export function assembled({ first, abutments }: Placement, pieces: Pieces): Assembly {
  const skeleton = new Skeleton();
  const poses = new Map<string, Pose>([
    [first, { body: pieces.body(first), point: ORIGIN, site: ORIGIN, mirrored: false, quarters: 0 }],
  ]);
  const routes: Route[] = [];
  const closures: Linear[] = [];
  for (const abutment of abutments) {
    const { from, to, path, mirrored = false } = abutment;
    const source = poses.get(from.piece);
    if (!source) throw misplaced(`${from.piece} is used before it is placed`);
    const outlet = portOf(source.body, from);
    let point = skeleton.add(source.point, posed(source, outlet.at));
    let heading = headingOf(source, outlet);
    if (path && pieces.trace) {
      const route = routeOf(skeleton, abutment, pieces.trace(abutment), point, heading);
      routes.push(route);
      point = route.points[path.legs.length];
      heading = route.headings[path.bends.length];
    }
    const known = poses.get(to.piece);
    const body = known?.body ?? pieces.body(to.piece);
    const inlet = portOf(body, to);
    const turn = known ?? { mirrored, quarters: turned(heading + 2, mirrored ? inlet.heading : -inlet.heading) };
    const [x, y] = posed(turn, inlet.at);
    if (!known) {
      const own = skeleton.add(point, [-x, -y]);
      poses.set(to.piece, { mirrored, quarters: turn.quarters, body, point: own, site: path ? own : source.site });
    } else if (headingOf(known, inlet) !== turned(heading, 2)) throw misplaced(`${placeName(to)} faces the other way`);
    else closures.push(...AXES.map((axis) => skeleton.span(point, known.point, axis, axis ? y : x)));
  }
  const terminals = [...poses].flatMap(([piece, pose]) => (isTerminal(piece) ? pose : []));
  for (const own of terminals) {
    const leader = terminals.find(({ quarters }) => quarters === own.quarters) as Pose;
    if (leader !== own) closures.push(skeleton.span(leader.point, own.point, 0));
  }
  return { skeleton, poses, routes, closures };
}
