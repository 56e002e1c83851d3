// What is bought and soldered on, under the names that every file gives it.
import type { Manifest } from '../checks/manifest.js';
import { CHIP_KINDS, isLink } from '../circuit/chip.js';
import { type Box, bounds, boxRing, centreOf, type Point, pointMm } from '../layout/geometry.js';
import type { Chip, Layout } from '../layout/layout.js';
import { groupBy } from '../math/arrays.js';
import { formatQuantity, short } from '../text/units.js';

/** A row of the parts list. */
export type ListedChip = NonNullable<Manifest['chips']>[number];

export interface PlacedChip extends Chip {
  /** Unique on its board or panel. */
  readonly reference: string;
  /** Around both lands. */
  readonly box: Box;
  readonly centre: Point;
}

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

export const isInLegend = ({ labels }: Layout, { element }: Chip): boolean =>
  labels.some((label) => label.element === element);

export const listedChips = (layout: Layout, labels?: readonly string[]): ListedChip[] =>
  placedChips(layout, labels).map(({ reference, part, standInOhms, centre, axis }) => ({
    reference,
    kind: CHIP_KINDS[part.kind],
    value: Number((part.kind === 'R' ? part.value : part.nominal).toPrecision(12)),
    ...(part.kind === 'R' && { ohms: Number(part.value.toPrecision(12)), e96Ohms: part.nominal }),
    ...(standInOhms !== undefined && { bypass: true as const }),
    ...(isLink(part) && { link: true as const }),
    partNumber: part.partNumber,
    maker: part.maker,
    tolerance: Number(part.tolerance.toPrecision(3)),
    case: part.size,
    at: pointMm(centre),
    rotation: 90 * axis,
    side: 'top',
  }));

/** A spreadsheet runs a cell that starts like a formula, even in quotes, but not after an apostrophe. */
export function textCell(text: string): string {
  const inert = text.replace(/\p{Cc}/gu, ' ').replace(/^(?=\s*[=+\-@])/, "'");
  return /^[\w.-]+$/.test(inert) ? inert : `"${inert.replaceAll('"', '""')}"`;
}

/** Its first columns stay where they were, since programs read them. */
export function partsCsv(chips: readonly ListedChip[]): string {
  const kinds = (['capacitor', 'inductor'] as const).filter((kind) => chips.some((chip) => chip.kind === kind));
  const isBought = chips.some(({ kind, bypass }) => kind !== 'resistor' && !bypass);
  const row = ({
    reference,
    kind,
    value,
    ohms,
    e96Ohms,
    case: size,
    at,
    rotation,
    side,
    ...part
  }: ListedChip): string => {
    const values = kinds.map((own) => (own === kind ? value : ''));
    const bought = isBought
      ? [...[part.maker, part.partNumber].map((text) => text && textCell(text)), part.tolerance]
      : [];
    return [textCell(reference), ohms, e96Ohms, size, ...at, rotation, side, ...values, ...bought].join(',');
  };
  const header = [
    'reference,value_ohm,e96_ohm,case,x_mm,y_mm,rotation_deg,side',
    ...kinds.map((kind) => (kind === 'capacitor' ? 'value_farad' : 'value_henry')),
    ...(isBought ? ['maker,part_number,tolerance'] : []),
  ];
  return [header.join(','), ...chips.map(row), ''].join('\r\n');
}

function chipText(chip: ListedChip): string {
  const { kind, value, e96Ohms, case: size, bypass, link, tolerance = 0, maker, partNumber } = chip;
  const name = [maker, partNumber].filter(Boolean).join(' ');
  if (link) return `${formatQuantity(0, 'ohm')} link over a trace, ${size}, ${name}`;
  if (e96Ohms !== undefined) {
    const [asked, sold] = [value, e96Ohms].map((own) => formatQuantity(own, 'ohm'));
    return `${asked}, ${size} chip${asked === sold ? '' : `; the nearest E96 value is ${sold}`}`;
  }
  const amount = formatQuantity(value, kind === 'inductor' ? 'H' : 'F');
  if (bypass) return `${amount}, ${size} ceramic chip, rated for its supply`;
  return `${amount} ±${short(100 * tolerance, 2)} %, ${size}${name && `, ${name}`}`;
}

/** A sentence for each kind of chip. */
export const solderLines = (chips: readonly ListedChip[]): string[] =>
  [...groupBy(chips, chipText)].map(
    ([text, own]) => `Solder ${own.map(({ reference }) => reference).join(', ')}: ${text}.`,
  );

/** All that must be bought for a board. */
export function partLines({ ports, chips = [], partsList }: Pick<Manifest, 'ports' | 'chips' | 'partsList'>): string[] {
  const jacks = [...groupBy(ports, ({ connector }) => connector)].flatMap(([name, { length }]) =>
    name ? `${length} ${name === 'sma' ? 'edge-launch SMA' : name} jack${length > 1 ? 's' : ''}` : [],
  );
  const lines = [...jacks, ...solderLines(chips), ...(partsList ? [`The parts list is ${partsList}.`] : [])];
  return lines.length > 0 ? lines : ['none'];
}
