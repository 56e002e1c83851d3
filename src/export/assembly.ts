// The two files that an assembly service asks for, in JLCPCB's columns.
import { CHIP_UNITS } from '../circuit/chip.js';
import { type Point, pointMm, toNm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { groupBy } from '../math/arrays.js';
import { formatQuantity } from '../text/units.js';
import { jackPartNumber } from './hardware.js';
import { placedChips, textCell } from './parts-list.js';

interface Placement {
  readonly designator: string;
  /** The maker's part number, or else what to buy. */
  readonly comment: string;
  readonly footprint: string;
  readonly at: Point;
  readonly rotationDeg: number;
}

/** From the board's edge to the middle of a jack's lands. */
const JACK_INSET_NM = toNm(2.5);

const jacksOf = (layout: Layout): Omit<Placement, 'designator'>[] =>
  layout.ports.flatMap(({ connector, from, to, plane }) => {
    if (!connector) return [];
    const inward = Math.sign(plane.x - from.x);
    const at = { x: from.x + inward * JACK_INSET_NM, y: Math.round((from.y + to.y) / 2) };
    return {
      comment: jackPartNumber(layout) ?? 'SMA edge-launch jack',
      footprint: 'SMA edge launch',
      at,
      rotationDeg: inward > 0 ? 180 : 0,
    };
  });

const placements = (layout: Layout, labels?: readonly string[]): Placement[] => [
  ...placedChips(layout, labels).map(({ reference, part, centre, axis }) => ({
    designator: reference,
    comment:
      part.partNumber ?? formatQuantity(part.nominal, CHIP_UNITS[part.kind]).replace('µ', 'u').replace('Ω', 'ohm'),
    footprint: part.size,
    at: centre,
    rotationDeg: 90 * axis,
  })),
  ...jacksOf(layout).map((jack, k) => ({ ...jack, designator: `J${k + 1}` })),
];

const csv = (header: string, rows: readonly (readonly (string | number)[])[]): string =>
  [
    header,
    ...rows.map((row) => row.map((cell) => (typeof cell === 'string' && cell ? textCell(cell) : cell)).join(',')),
    '',
  ].join('\r\n');

export const bomCsv = (layout: Layout, labels?: readonly string[]): string =>
  csv(
    'Comment,Designator,Footprint,JLCPCB Part #',
    [...groupBy(placements(layout, labels), ({ comment, footprint }) => `${comment} ${footprint}`).values()].map(
      (own) => [own[0].comment, own.map(({ designator }) => designator).join(','), own[0].footprint, ''],
    ),
  );

export const placementCsv = (layout: Layout, labels?: readonly string[]): string =>
  csv(
    'Designator,Mid X,Mid Y,Layer,Rotation',
    placements(layout, labels).map(({ designator, at, rotationDeg }) => [
      designator,
      ...pointMm(at),
      'Top',
      rotationDeg,
    ]),
  );
