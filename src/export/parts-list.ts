// What is bought and soldered on, under the names that every file gives it.
import type { Manifest } from '../checks/manifest.js';
import { type Box, bounds, boxRing, type Point, pointMm } from '../layout/geometry.js';
import type { Chip, Layout } from '../layout/layout.js';
import { groupBy } from '../math/arrays.js';
import { formatQuantity } from '../text/units.js';

/** A row of the parts list. */
export type ListedChip = NonNullable<Manifest['chips']>[number];

export interface PlacedChip extends Chip {
  /** Unique on its board or panel. */
  readonly reference: string;
  /** Around both lands. */
  readonly box: Box;
  readonly centre: Point;
}

/** The series of 1 % resistors is 96 equal ratios to a decade, rounded to three digits. */
export function nearestE96(ohms: number): number {
  const step = Math.floor(96 * Math.log10(ohms));
  const [below, above] = [step, step + 1].map((k) => Number((10 ** (k / 96)).toPrecision(3)));
  return ohms / below <= above / ohms ? below : above;
}

export const centreOf = ({ x0, x1, y0, y1 }: Box): Point => ({
  x: Math.round((x0 + x1) / 2),
  y: Math.round((y0 + y1) / 2),
});

/** An element that every cell repeats is numbered. On a panel, `labels` names the board that each chip is on. */
export function placedChips({ chips = [], pieces }: Layout, labels: readonly string[] = []): PlacedChip[] {
  if (pieces)
    return pieces.flatMap((piece, k) =>
      placedChips(piece).map((chip) => (labels[k] ? { ...chip, reference: `${labels[k]}-${chip.reference}` } : chip)),
    );
  return [...groupBy(chips, (chip) => chip.element)].flatMap(([element, own]) =>
    own.map((chip, k) => {
      const box = bounds(chip.lands.flatMap(boxRing));
      return { ...chip, reference: own.length > 1 ? `${element}.${k + 1}` : element, box, centre: centreOf(box) };
    }),
  );
}

export const listedChips = (layout: Layout, labels?: readonly string[]): ListedChip[] =>
  placedChips(layout, labels).map(({ reference, ohms, farads, size, centre, axis }) => ({
    reference,
    kind: farads === undefined ? 'resistor' : 'capacitor',
    value: Number((farads ?? ohms).toPrecision(12)),
    ...(farads === undefined && { ohms: Number(ohms.toPrecision(12)), e96Ohms: nearestE96(ohms) }),
    case: size,
    at: pointMm(centre),
    rotation: 90 * axis,
    side: 'top',
  }));

/** A spreadsheet runs a cell that starts like a formula, even in quotes, but not after an apostrophe. */
export function textCell(text: string): string {
  const inert = text.replace(/\p{Cc}/gu, ' ').replace(/^(?=\s*[=+\-@])/, "'");
  return /^[\w.-]+$/.test(inert) ? inert : `"${inert.replaceAll('"', '""')}"`;
}

export function partsCsv(chips: readonly ListedChip[]): string {
  const hasCapacitors = chips.some(({ kind }) => kind === 'capacitor');
  const row = ({ reference, kind, value, ohms, e96Ohms, case: size, at, rotation, side }: ListedChip): string => {
    const farads = hasCapacitors ? [kind === 'capacitor' ? value : ''] : [];
    return [textCell(reference), ohms, e96Ohms, size, ...at, rotation, side, ...farads].join(',');
  };
  const header = `reference,value_ohm,e96_ohm,case,x_mm,y_mm,rotation_deg,side${hasCapacitors ? ',value_farad' : ''}`;
  return [header, ...chips.map(row), ''].join('\r\n');
}

/** A sentence for each kind of chip. */
export function solderLines(chips: readonly ListedChip[]): string[] {
  const kind = ({ value, e96Ohms, case: size }: ListedChip): string => {
    if (e96Ohms === undefined) return `${formatQuantity(value, 'F')}, ${size} ceramic chip, rated for its supply`;
    const [asked, sold] = [value, e96Ohms].map((own) => formatQuantity(own, 'ohm'));
    return `${asked}, ${size} chip${asked === sold ? '' : `; the nearest E96 value is ${sold}`}`;
  };
  return [...groupBy(chips, kind)].map(
    ([text, own]) => `Solder ${own.map(({ reference }) => reference).join(', ')}: ${text}.`,
  );
}
