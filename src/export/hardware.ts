// What is bought besides boards and chips: jacks, wire and screws.
import { type Point, toMm } from '../layout/geometry.js';
import type { Layout } from '../layout/layout.js';
import { groupBy, sum } from '../math/arrays.js';
import { JACKS, jackOf } from '../parts/jacks.js';
import { POST_PLAY_MM } from '../process/sockets.js';
import { short } from '../text/units.js';
import { thicknessMm } from './gerber-job.js';
import { holesOf, placeText, postsOf } from './holes.js';
import { textCell } from './parts-list.js';

export interface Hardware {
  readonly kind: 'jack' | 'wire' | 'screw' | 'washer' | 'nut';
  readonly description: string;
  /** With its maker; undefined where any such part serves. */
  readonly partNumber?: string;
  /** One for each piece. */
  readonly places: readonly Point[];
}

/** Wire to hold while it is soldered, which is then cut off. */
const WIRE_SPARE_MM = 3;
/** Of an M2 nut and washer, and a thread beyond. */
const NUT_MM = 2.4;
const SCREW_LENGTHS_MM = [4, 5, 6, 8, 10, 12, 16, 20, 25];

export const stackHeightMm = (layout: Layout): number => sum(layout.parts.map((part) => thicknessMm(layout, part)));

/** It suits the generic footprint, on a board that is within this of its slot. */
const USUAL_JACK = { ...JACKS['amphenol-132289'], playMm: 0.3 };

/** The named jack's, or else that of one which fits. */
export function jackPartNumber(layout: Layout): string | undefined {
  const connector = layout.ports.find((port) => port.connector)?.connector;
  const fits = Math.abs(thicknessMm(layout, layout.parts[0]) - USUAL_JACK.slotMm) <= USUAL_JACK.playMm;
  return connector && (jackOf(connector) ?? (fits ? USUAL_JACK : undefined))?.partNumber;
}

function jacks(layout: Layout): Hardware[] {
  const ports = layout.ports.filter(({ connector }) => connector);
  if (!ports[0]?.connector) return [];
  const places = ports.map(({ from, to }) => ({ x: from.x, y: Math.round((from.y + to.y) / 2) }));
  const boardMm = thicknessMm(layout, layout.parts[0]);
  const named = jackOf(ports[0].connector);
  const description = `SMA edge-launch jack, 50 Ω, for a ${short(boardMm, 3)} mm board`;
  if (named) return [{ kind: 'jack', description, partNumber: `${named.maker} ${named.partNumber}`, places }];
  const { maker, partNumber, slotMm } = USUAL_JACK;
  const overMm = boardMm - slotMm;
  const filed =
    overMm > 0
      ? `, with ${Math.ceil(20 * overMm) / 20} mm filed from its lower legs, since its slot is ${slotMm} mm`
      : '';
  const example = jackPartNumber(layout) ? `; such as ${maker} ${partNumber}${filed}` : '';
  return [{ kind: 'jack', description: `${description}, with ground legs 8.5 mm apart${example}`, places }];
}

export function hardwareOf(layout: Layout): Hardware[] {
  const [, spacer, bridge] = layout.parts;
  if (!bridge) return jacks(layout);
  const aboveMm = thicknessMm(layout, spacer) + thicknessMm(layout, bridge);
  const wires = groupBy(postsOf(layout), ({ diameterNm, socketNm = 0 }) => {
    const lengthMm = Math.ceil(toMm(socketNm) + aboveMm + WIRE_SPARE_MM);
    return `tinned copper wire, Ø${short(toMm(diameterNm) - POST_PLAY_MM)} mm, ${lengthMm} mm long`;
  });
  const places = holesOf(layout, bridge).flatMap(({ kind, at }) => (kind === 'alignment' ? at : []));
  const gripMm = stackHeightMm(layout) + NUT_MM;
  const screwMm = SCREW_LENGTHS_MM.find((mm) => mm >= gripMm) ?? Math.ceil(gripMm);
  return [
    ...jacks(layout),
    ...[...wires].map(
      ([description, posts]): Hardware => ({ kind: 'wire', description, places: posts.map(({ at }) => at) }),
    ),
    { kind: 'screw', description: `nylon pan-head screw, M2 × ${screwMm} mm`, places },
    { kind: 'washer', description: 'nylon washer, M2', places },
    { kind: 'nut', description: 'nylon nut, M2', places },
  ];
}

export const hardwareLine = ({ description, partNumber, places }: Hardware): string =>
  `${places.length} × ${partNumber ? `${partNumber}: ` : ''}${description}`;

export function hardwareCsv(hardware: readonly Hardware[]): string {
  const rows = hardware.map(({ kind, description, partNumber = '', places }, k) =>
    [k + 1, kind, places.length, ...[description, partNumber, places.map(placeText).join(' ')].map(textCell)].join(','),
  );
  // The mark makes spreadsheets read it as UTF-8.
  return ['\ufeffitem,kind,quantity,description,part_number,places_mm', ...rows, ''].join('\r\n');
}
