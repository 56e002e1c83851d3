// The one renderer: any placement to copper.
import type { Vertex } from '../layout/geometry.js';
import { around, type Sketch } from '../layout/sketch.js';
import { type Assembly, type Pose, posed, type Route } from './assembly.js';
import type { Place } from './placement.js';
import type { Positions } from './skeleton.js';

/** The view in which a piece draws itself. */
function viewAt(sketch: Sketch, [x, y]: Vertex, { mirrored, quarters }: Pick<Pose, 'mirrored' | 'quarters'>): Sketch {
  const along = quarters < 2 ? 1 : -1;
  const across = mirrored ? -along : along;
  return quarters % 2 ? sketch.at(x, y, -across, along).turned() : sketch.at(x, y, along, across);
}

/** About the origin, from a trace on the west to one on the north. `mitre` is the share of each outer side that is cut off. */
export function drawCorner(
  sketch: Sketch,
  layer: string,
  element: string,
  xMm: number,
  yMm: number,
  mitre: number,
): void {
  const [x, y] = [xMm / 2, yMm / 2];
  const cut: Vertex[] = [
    [x - mitre * xMm, -y],
    [x, mitre * yMm - y],
  ];
  const outer = mitre >= 1 ? [] : mitre > 0 ? cut : [cut[0]];
  sketch.polygon(layer, element, [[-x, -y], ...outer, [x, y], [-x, y]]);
}

/** An assembly with the lengths of its legs. */
export class Rendering {
  readonly positions: Positions;

  constructor(
    readonly assembly: Assembly,
    /** In the order of the skeleton's legs. */
    readonly lengthsMm: ArrayLike<number> = [],
  ) {
    this.positions = assembly.skeleton.positions(lengthsMm);
  }

  point(index: number): Vertex {
    return [this.positions[0][index], this.positions[1][index]];
  }

  at({ piece, port }: Place): Vertex {
    const pose = this.assembly.poses.get(piece) as Pose;
    const [x, y] = this.point(pose.point);
    const [u, v] = posed(pose, pose.body.ports[port].at);
    return [x + u, y + v];
  }

  legMm(leg: string): number {
    return this.lengthsMm[this.assembly.skeleton.indexOf(leg)];
  }

  /** A view in which a route's leg runs from the origin along +x. */
  along(sketch: Sketch, { points, headings, widthMm }: Route, leg: number): Sketch {
    const view = viewAt(sketch, this.point(points[leg]), { mirrored: false, quarters: headings[leg] });
    return leg > 0 ? view.at(widthMm / 2, 0) : view;
  }

  /** `layer` is that of the paths. */
  draw(sketch: Sketch, layer: string): void {
    for (const pose of this.assembly.poses.values()) pose.body.draw(viewAt(sketch, this.point(pose.point), pose));
    for (const route of this.assembly.routes) {
      const { element, widthMm, mitreMm = 0, path } = route;
      path.legs.forEach((leg, k) => {
        const view = this.along(sketch, route, k);
        view.rect(layer, element, [0, this.legMm(leg)], around(0, widthMm));
        if (k === path.bends.length) return;
        const corner = view.at(this.legMm(leg) + widthMm / 2, 0, 1, path.bends[k]);
        drawCorner(corner, layer, element, widthMm, widthMm, mitreMm / widthMm);
      });
    }
  }
}
