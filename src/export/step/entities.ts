// The numbered records of an ISO 10303-21 file, and the solids that are built of them.
import { edges, type Point, type Ring, toMm } from '../../layout/geometry.js';
import type { Circle, Prism } from './bodies.js';

/** A record's number, such as "#12". */
export type Ref = string;

/** A real must have its point. */
const real = (value: number): string => (value + 0).toFixed(9).replace(/0+$/, '');

/** All beyond plain ASCII is spelt by its code, as are the quote and the backslash. */
export const quoted = (text: string): string =>
  `'${text.replace(/[^ -&(-[\]-~]/gu, (character) => {
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return code.length > 4 ? `\\X4\\${code.padStart(8, '0')}\\X0\\` : `\\X2\\${code.padStart(4, '0')}\\X0\\`;
  })}'`;

/** One loop of a prism: its walls, and its edges as the upper and the lower face run round them. */
interface Walls {
  readonly faces: Ref[];
  readonly top: Ref[];
  readonly bottom: Ref[];
}

export class Entities {
  readonly records: string[] = [];
  private readonly shared = new Map<string, Ref>();

  add(record: string): Ref {
    const ref = `#${this.records.length + 1}`;
    this.records.push(`${ref}=${record};`);
    return ref;
  }

  /** For geometry, which any number of records may use. */
  once(record: string): Ref {
    const ref = this.shared.get(record) ?? this.add(record);
    this.shared.set(record, ref);
    return ref;
  }

  private point({ x, y }: Point, zMm: number): Ref {
    return this.once(`CARTESIAN_POINT('',(${real(toMm(x))},${real(toMm(y))},${real(zMm)}))`);
  }

  private direction(x: number, y: number, z: number): Ref {
    const length = Math.hypot(x, y, z);
    return this.once(`DIRECTION('',(${real(x / length)},${real(y / length)},${real(z / length)}))`);
  }

  /** With its axis along z, or against it. */
  upright(at: Point, zMm: number, sense = 1): Ref {
    return this.once(
      `AXIS2_PLACEMENT_3D('',${this.point(at, zMm)},${this.direction(0, 0, sense)},${this.direction(1, 0, 0)})`,
    );
  }

  private line(from: Point, zMm: number, along: Ref): Ref {
    return this.add(`LINE('',${this.point(from, zMm)},${this.once(`VECTOR('',${along},1.)`)})`);
  }

  private edge(from: Ref, to: Ref, curve: Ref): Ref {
    return this.add(`EDGE_CURVE('',${from},${to},${curve},.T.)`);
  }

  private oriented(edge: Ref, forward: boolean): Ref {
    return this.add(`ORIENTED_EDGE('',*,*,${edge},${forward ? '.T.' : '.F.'})`);
  }

  private face(loops: readonly Ref[][], surface: Ref, outward = true): Ref {
    const bounds = loops.map((loop, k) =>
      this.add(`FACE_${k ? '' : 'OUTER_'}BOUND('',${this.add(`EDGE_LOOP('',(${loop}))`)},.T.)`),
    );
    return this.add(`ADVANCED_FACE('',(${bounds}),${surface},${outward ? '.T.' : '.F.'})`);
  }

  /** `curve` and `surface` give each side's. Its curves run with the loop if `forward`. */
  private walls(
    corners: readonly Point[],
    { bottomMm, topMm }: Prism,
    forward: boolean,
    curve: (side: number, zMm: number) => Ref,
    surface: (side: number) => Ref,
  ): Walls {
    const next = (k: number): number => (k + 1) % corners.length;
    const [low, high] = [bottomMm, topMm].map((zMm) => {
      const vertices = corners.map((corner) => this.add(`VERTEX_POINT('',${this.point(corner, zMm)})`));
      return { vertices, sides: vertices.map((vertex, k) => this.edge(vertex, vertices[next(k)], curve(k, zMm))) };
    });
    const risers = corners.map((corner, k) =>
      this.edge(low.vertices[k], high.vertices[k], this.line(corner, bottomMm, this.direction(0, 0, 1))),
    );
    const faces = corners.map((_, k) => {
      const loop = [
        this.oriented(low.sides[k], forward),
        this.oriented(risers[next(k)], true),
        this.oriented(high.sides[k], !forward),
        this.oriented(risers[k], false),
      ];
      return this.face([loop], surface(k), forward);
    });
    return {
      faces,
      top: high.sides.map((side) => this.oriented(side, forward)),
      bottom: low.sides.toReversed().map((side) => this.oriented(side, !forward)),
    };
  }

  private flatWalls(ring: Ring, prism: Prism): Walls {
    const runs = edges(ring).map(([a, b]) => [b.x - a.x, b.y - a.y]);
    const along = runs.map(([dx, dy]) => this.direction(dx, dy, 0));
    return this.walls(
      ring,
      prism,
      true,
      (k, zMm) => this.line(ring[k], zMm, along[k]),
      (k) => {
        const normal = this.direction(runs[k][1], -runs[k][0], 0);
        return this.add(
          `PLANE('',${this.add(`AXIS2_PLACEMENT_3D('',${this.point(ring[k], prism.bottomMm)},${normal},${along[k]})`)})`,
        );
      },
    );
  }

  private roundWall({ at, diameterNm }: Circle, prism: Prism, isOutside: boolean): Walls {
    const radius = real(toMm(diameterNm) / 2);
    return this.walls(
      [{ x: at.x + diameterNm / 2, y: at.y }],
      prism,
      isOutside,
      (_, zMm) => this.add(`CIRCLE('',${this.upright(at, zMm)},${radius})`),
      () => this.add(`CYLINDRICAL_SURFACE('',${this.upright(at, prism.bottomMm)},${radius})`),
    );
  }

  solid(name: string, prism: Prism): Ref {
    const walls = prism.loops.map((loop, k) =>
      'diameterNm' in loop ? this.roundWall(loop, prism, k === 0) : this.flatWalls(loop, prism),
    );
    const plane = (zMm: number, sense: number): Ref =>
      this.add(`PLANE('',${this.upright({ x: 0, y: 0 }, zMm, sense)})`);
    const faces = [
      this.face(
        walls.map(({ top }) => top),
        plane(prism.topMm, 1),
      ),
      this.face(
        walls.map(({ bottom }) => bottom),
        plane(prism.bottomMm, -1),
      ),
      ...walls.flatMap((own) => own.faces),
    ];
    return this.add(`MANIFOLD_SOLID_BREP(${quoted(name)},${this.add(`CLOSED_SHELL('',(${faces}))`)})`);
  }
}
