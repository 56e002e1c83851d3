import { minBy } from '../../../math/arrays.js';
import { AXES, type Wall } from './geometry.js';

/** For x and for y, the lower and the upper limit in mm. */
export type Room = readonly (readonly [number, number])[];

/** Lines nearer than this are one. */
export const TOUCH_MM = 3e-4;

function linesOf(places: readonly number[]): { lines: number[]; indexOf: Map<number, number> } {
  const [lines, indexOf]: [number[], Map<number, number>] = [[], new Map()];
  for (const at of places.toSorted((a, b) => a - b)) {
    if (!(at - lines[lines.length - 1] < TOUCH_MM)) lines.push(at);
    indexOf.set(at, lines.length - 1);
  }
  return { lines, indexOf };
}

/** A point of the grid has one bit for each way that a wall leaves it: +x, +y, −x, −y. */
const WAYS = [0, 1, 2, 3];
const back = (way: number): number => (way + 2) % 4;

/** Parts a frame into rectangles: the walls, and from each of their corners and loose ends the shortest line that closes it. */
export function roomsOf(walls: readonly Wall[], frame: Room): Room[] {
  const outer = AXES.flatMap((axis) =>
    frame[axis].map((at) => ({ axis, at, from: frame[1 - axis][0], to: frame[1 - axis][1] })),
  );
  const all = [...outer, ...walls];
  const [xs, ys] = AXES.map((axis) =>
    linesOf(all.flatMap((wall) => (wall.axis === axis ? wall.at : [wall.from, wall.to]))),
  );
  const width = xs.lines.length;
  const [grid, steps] = [new Uint8Array(width * ys.lines.length), [1, width, -1, -width]];
  const point = (x: number, y: number): number => (xs.indexOf.get(x) as number) + width * (ys.indexOf.get(y) as number);
  const place = (p: number): [number, number] => [xs.lines[p % width], ys.lines[Math.floor(p / width)]];
  const draw = (from: number, to: number, way: number): void => {
    for (let p = from; p !== to; p += steps[way]) {
      grid[p] |= 1 << way;
      grid[p + steps[way]] |= 1 << back(way);
    }
  };
  const ends = all.map(({ axis, at, from, to }) => {
    const [a, b] = [from, to].map((along) => (axis ? point(along, at) : point(at, along)));
    draw(a, b, 1 - axis);
    return [a, b];
  });

  /** The shortest line that would close a point, if it needs one. */
  const rayFrom = (p: number): { way: number; end: number; mm: number } | undefined => {
    const ways = WAYS.filter((way) => grid[p] & (1 << way));
    if (ways.length === 0 || ways.some((way) => ways.includes(back(way)))) return undefined;
    const rays = ways.map(back).map((way) => {
      let end = p + steps[way];
      while (!grid[end]) end += steps[way];
      return { way, end, mm: Math.abs(place(end)[way % 2] - place(p)[way % 2]) };
    });
    return minBy(rays, ({ mm }) => mm);
  };
  const open = [...new Set(ends.slice(outer.length).flat())].map((p) => ({ p, mm: rayFrom(p)?.mm ?? 0 }));
  for (let { p } of open.sort((a, b) => a.mm - b.mm)) {
    for (let ray = rayFrom(p); ray; ray = rayFrom(p)) {
      draw(p, ray.end, ray.way);
      p = ray.end;
    }
  }

  const rooms: Room[] = [];
  grid.forEach((bits, p) => {
    if ((bits & 3) !== 3) return;
    let [right, top] = [p + 1, p + width];
    while (!(grid[right] & 2)) right++;
    while (!(grid[top] & 1)) top += width;
    rooms.push([
      [place(p)[0], place(right)[0]],
      [place(p)[1], place(top)[1]],
    ]);
  });
  return rooms;
}
