// An unknown is a current that several members carry: cells, patches and uprights. This numbers them all.
import { range, sum } from '../../../math/arrays.js';
import type { Cell } from './cells.js';
import type { Extents, FreeSide } from './edge-cells.js';
import { AXES, type Axis } from './geometry.js';

/** A cell with what shapes its rectangles of charge and of current. */
export interface Shaped extends Cell {
  /** At x0, x1, y0 and y1, where that side is free. */
  readonly freeSides: readonly (FreeSide | undefined)[];
  /** For a cell that does not fill its tile: those rectangles as shares of the tile, and the depth behind its free edge. */
  readonly trim?: { readonly charge: Extents; readonly current: Extents; readonly depthMm: number };
}

/**
 * A rooftop of current along one axis, from cell `from` into cell `to`. With one of them it ends at that cell's side,
 * and with the same one twice it fills a trimmed cell evenly.
 */
export interface Patch {
  readonly from?: Shaped;
  readonly to?: Shaped;
}

/** An upright current: a wire or a quarter of one, or the column of a port's sheet or a riser under one cell. */
export type Upright =
  { readonly wire: number; readonly side?: number } | { readonly sheet: number; readonly cell: Shaped };

/** The four blocks of members. */
export const [CELLS, ALONG_X, ALONG_Y, UPRIGHTS] = [0, 1, 2, 3];

/** One ampere of an unknown, as amperes in each block's members. For cells, that is the current that leaves. */
export type Terms = [block: number, member: Shaped | Patch | Upright, amperes: number][];

/** The sparse map from the unknowns to the members, which lie block after block. Each is padded to a multiple of 4. */
export interface Incidence {
  /** Where each block starts, and where the last ends. */
  readonly offsets: readonly number[];
  readonly starts: Int32Array;
  readonly members: Int32Array;
  readonly amperes: Float64Array;
}

export interface Numbered {
  /** The cells are in order along this axis, on which they have the more different extents. */
  readonly mainAxis: Axis;
  readonly cells: readonly Shaped[];
  /** For each axis, the indices of each patch's two cells, or −1. Patches are in the order of their lower index. */
  readonly ends: readonly Int32Array[];
  readonly uprights: readonly Upright[];
  /** How many there are. They are in order along the board's length. */
  readonly unknowns: number;
  readonly incidence: Incidence;
}

const padded = (count: number): number => 4 * Math.ceil(count / 4);
const keyOn = ({ sides }: Cell, axis: Axis): number => sides[axis][0].at + 1.000001 * sides[axis][1].at;

function spread(values: readonly number[]): number {
  const mean = sum(values) / values.length;
  return sum(values.map((value) => Math.abs(value - mean)));
}

const orderOf = (keys: readonly number[]): number[] => range(keys.length).sort((a, b) => keys[a] - keys[b]);

function incidenceOf(unknowns: readonly Terms[], blocks: readonly (readonly object[])[]): Incidence {
  const offsets = [0];
  const indexOf = new Map<object, number>();
  for (const [b, block] of blocks.entries()) {
    for (let k = 0; k < block.length; k++) indexOf.set(block[k], offsets[b] + k);
    offsets.push(offsets[b] + padded(block.length));
  }
  const starts = new Int32Array(padded(unknowns.length) + 1);
  const members: number[] = [];
  const amperes: number[] = [];
  unknowns.forEach((terms, k) => {
    for (const term of terms) {
      // A large cell stands in a tied unknown once for each small one, and needs but one entry.
      const member = indexOf.get(term[1]) as number;
      const entry = members.indexOf(member, starts[k]);
      if (entry >= 0) amperes[entry] += term[2];
      else amperes[members.push(member) - 1] = term[2];
    }
    starts[k + 1] = members.length;
  });
  starts.fill(members.length, unknowns.length);
  return { offsets, starts, members: new Int32Array(members), amperes: new Float64Array(amperes) };
}

/** `places` gives the number of each of the unknowns. */
export function numbering(unknowns: readonly Terms[]): Numbered & { readonly places: readonly number[] } {
  const found = range(4).map(() => new Set<object>());
  for (const terms of unknowns) for (const term of terms) found[term[0]].add(term[1]);
  const unsorted = [...found[CELLS]] as Shaped[];
  const keys = AXES.map((axis) => unsorted.map((cell) => keyOn(cell, axis)));
  const mainAxis = new Set(keys[0]).size >= new Set(keys[1]).size ? 0 : 1;
  const cells = orderOf(keys[mainAxis]).map((k) => unsorted[k]);
  const numbers = new Map<Shaped | undefined, number>(cells.map((cell, k) => [cell, k]));
  const patches = AXES.map((axis) => {
    const all = [...found[ALONG_X + axis]] as Patch[];
    const firsts = all.map(({ from, to }) => Math.min(numbers.get(from) ?? Infinity, numbers.get(to) ?? Infinity));
    return orderOf(firsts).map((k) => all[k]);
  });
  const ends = patches.map((all) =>
    new Int32Array(2 * all.length).map((_, e) => numbers.get(e % 2 ? all[e >> 1].to : all[e >> 1].from) ?? -1),
  );

  const longAxis = spread(keys[0]) >= spread(keys[1]) ? 0 : 1;
  const order = orderOf(
    unknowns.map((terms) => {
      const own = terms.filter((term) => term[0] === CELLS).map((term) => keyOn(term[1] as Shaped, longAxis));
      return sum(own) / own.length;
    }),
  );
  const uprights = [...found[UPRIGHTS]] as Upright[];
  const sorted = order.map((k) => unknowns[k]);
  const incidence = incidenceOf(sorted, [cells, ...patches, uprights]);
  return { mainAxis, cells, ends, uprights, unknowns: unknowns.length, incidence, places: orderOf(order) };
}
