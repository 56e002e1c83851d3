import { GAP_OHM } from '../circuit/join.js';
import {
  area,
  type Box,
  bounds,
  boxRing,
  centreOf,
  distance,
  edges,
  type Point,
  pointMm,
  type Ring,
  toMm,
} from '../layout/geometry.js';
import { COPPER_OHM_M } from '../math/constants.js';
import type { Sweep } from '../network/band.js';
import { blocksUnderChips, lifted } from '../process/lifted.js';
import {
  erAt,
  type Film,
  type Foil,
  gapsOf,
  portOhmsOf,
  type Riser,
  type SheetPort,
  type Solid,
  type Wire,
} from '../process/solid.js';
import { faceOhms } from '../process/surface.js';
import { asciiLine } from '../text/plain-text.js';
import { filmName } from './film.js';
import { gridFor, KEPT_NM } from './sonnet-grid.js';
import { foilSpanMm } from './upright.js';

export interface SonnetProject {
  readonly text: string;
  readonly cellMm: number;
  /** The farthest that any edge moved, at right angles to itself, to reach the grid. */
  readonly shiftMm: number;
}

/** A square bar has the inductance of a round wire 1.18 times as wide. */
const SIDE_PER_DIAMETER = 1 / 1.18;
/** Many skin depths, so a plated via and a solid post lose the same. */
const VIA_WALL_MM = 0.025;
const COPPER_S_PER_M = Math.round(1 / COPPER_OHM_M);
/** The format reserves lower numbers. */
const FIRST_POLYGON_ID = 1001;

const tidy = (value: number): number => Number(value.toPrecision(12));

function square({ at, diameterNm }: Wire): Ring {
  const half = Math.round((diameterNm * SIDE_PER_DIAMETER) / 2);
  return boxRing({ x0: at.x - half, x1: at.x + half, y0: at.y - half, y1: at.y + half });
}

/** A via needs an area, so a riser takes two cells' depth of its land, of which rounding may leave one. */
function riserRing({ axis, at, outward, from, to }: Riser, cellNm: number): Ring {
  const [low, high] = [at, at + 2 * outward * cellNm].sort((a, b) => a - b);
  return boxRing(axis ? { x0: from, x1: to, y0: low, y1: high } : { x0: low, x1: high, y0: from, y1: to });
}

function shiftNm(ring: Ring, snap: (point: Point) => Point): number {
  let farthest = 0;
  for (const [a, b] of edges(ring)) {
    for (const end of [a, b]) {
      const { x, y } = snap(end);
      const across = (x - end.x) * (b.y - a.y) - (y - end.y) * (b.x - a.x);
      farthest = Math.max(farthest, Math.abs(across) / (distance(a, b) || 1));
    }
  }
  return farthest;
}

interface Polygon {
  readonly level: number;
  /** An index into the file's metals, or −1 for a perfect conductor. */
  readonly metal: number;
  /** Where a via ends. */
  readonly toLevel?: number | 'GND';
  readonly ring: Ring;
}

function polygonLines({ level, metal, toLevel, ring }: Polygon, index: number): string[] {
  const fill = edges(ring).some(([a, b]) => a.x !== b.x && a.y !== b.y) ? 'T' : 'N';
  const head = `${level} ${ring.length + 1} ${metal} ${fill} ${FIRST_POLYGON_ID + index} 1 1 100 100 0 0 0 Y`;
  return [
    ...(toLevel === undefined ? [head] : ['VIA POLYGON', head, `TOLEVEL ${toLevel} RING NOCOVERS`]),
    ...[...ring, ring[0]].map((point) => pointMm(point).join(' ')),
    'END',
  ];
}

/** On the side of a polygon that crosses `axis` at a point. */
function portLines(
  port: Pick<SheetPort, 'number' | 'impedanceOhm' | 'axis'>,
  level: number,
  at: Point,
  polygons: readonly Polygon[],
): string[] {
  const [along, across] = port.axis ? (['y', 'x'] as const) : (['x', 'y'] as const);
  for (const [i, polygon] of polygons.entries()) {
    if (polygon.level !== level || polygon.toLevel !== undefined) continue;
    const sides = edges(polygon.ring);
    const side = sides.findIndex(
      ([a, b]) =>
        a[along] === at[along] && b[along] === at[along] && (a[across] - at[across]) * (b[across] - at[across]) <= 0,
    );
    if (side < 0) continue;
    const middle = { ...at, [across]: (sides[side][0][across] + sides[side][1][across]) / 2 };
    return [
      'POR1 STD',
      `POLY ${FIRST_POLYGON_ID + i} 1`,
      `${side}`,
      `${port.number} ${port.impedanceOhm} 0 0 0 ${pointMm(middle).join(' ')}`,
    ];
  }
  throw new Error(`port ${port.number} is not at the end of a strip`);
}

/** A port between two strips that meet is in series with them. */
function halvesOf({ axis, box }: Film): Box[] {
  const { x, y } = centreOf(box);
  return axis
    ? [
        { ...box, y1: y },
        { ...box, y0: y },
      ]
    : [
        { ...box, x1: x },
        { ...box, x0: x },
      ];
}

function metalModel({ thicknessMm, body, surface }: Foil, centreHz: number): string {
  if (!body) {
    // The box's floor cannot be rough, so its conductivity stands in for that.
    const ratio = faceOhms(undefined, centreHz).bonded / faceOhms(surface, centreHz).bonded;
    return `NOR ${Math.round(COPPER_S_PER_M * ratio ** 2)} 0 ${thicknessMm}`;
  }
  // The upper face's roughness and then the lower's, always in microns.
  const rough = tidy(1e3 * (surface?.roughnessMm ?? 0));
  return `RUF THK ${COPPER_S_PER_M} ${thicknessMm} ${body.grows > 0 ? `0 ${rough} CDVY TUP` : `${rough} 0 CDVY TDWN`}`;
}

/** From the sheet as it lies on the grid, so that rounding leaves the resistor its value. */
function ohmsPerSquare({ model: { value: ohms }, axis }: Film, ring: Ring): number {
  const { x0, x1, y0, y1 } = bounds(ring);
  return tidy(ohms * (axis ? (x1 - x0) / (y1 - y0) : (y1 - y0) / (x1 - x0)));
}

/** Version 1 of Touchstone has one impedance for all ports. */
function touchstoneLine(ohms: readonly number[]): string {
  return new Set(ohms).size === 1
    ? `TOUCH D Y $BASENAME.s${ohms.length}p IC 15 S RI R ${ohms[0]}`
    : `TOUCH2 D Y $BASENAME.ts IC 15 S RI TERM ${ohms.map((ohm) => `${ohm} 0`).join(' ')}`;
}

/** A project in the format of Sonnet 16. The box's end walls stand at the ports, and its floor is the ground plane. */
export function sonnetProject(made: Solid, sweep: Sweep, name: string, remarks: readonly string[] = []): SonnetProject {
  const solid = lifted(made, (foil) => foilSpanMm(foil)[1]);
  const { outline, ground, foils, wires, ports, films = [], risers = [] } = solid;
  const [resistors, gaps] = [films.filter(({ model }) => model.kind === 'R'), gapsOf(solid)];
  const portXs = ports.map((port) => port.at);
  const middleX = (outline.x0 + outline.x1) / 2;
  const origin = { x: portXs.find((x) => x < middleX) ?? outline.x0, y: outline.y1 };
  const viaNm = wires.reduce((least, wire) => Math.min(least, wire.diameterNm * SIDE_PER_DIAMETER), Infinity);
  const { cellNm, changeShare, cellsAt } = gridFor(
    foils.map((foil) => foil.rings),
    viaNm,
    origin,
  );
  const cells = (nm: number): number => Math.round(nm / cellNm);
  const snap = (point: Point): Point => {
    const { x, y } = cellsAt(point);
    return { x: origin.x + x * cellNm, y: origin.y + y * cellNm };
  };
  // Sonnet's origin is the top left corner, with y down.
  const corner = snap(origin);
  const inBox = (point: Point): Point => {
    const { x, y } = snap(point);
    return { x: x - corner.x, y: corner.y - y };
  };
  const size = inBox({ x: portXs.find((x) => x > middleX) ?? outline.x1, y: outline.y0 });
  const ringInBox = (ring: Ring): Ring =>
    edges(ring.map(inBox)).flatMap(([a, b]) => (a.x === b.x && a.y === b.y ? [] : [a]));

  // Level n is the top face of the n-th dielectric, counted down from 0.
  const blocks = blocksUnderChips(solid).toReversed();
  const levelAt = (zMm: number): number => blocks.findIndex((block) => block.topMm === zMm);
  const lossy = [ground, ...foils].filter((foil) => foil.thicknessMm > 0);
  const centreHz = (sweep.fromHz + sweep.toHz) / 2;
  const foilMetal = (foil: Foil): string =>
    `"copper_${foil.name}" ${lossy.indexOf(foil) + 1} ${metalModel(foil === ground ? { ...foil, body: undefined } : foil, centreHz)}`;
  const copperMetals = [
    ...lossy.map(foilMetal),
    ...(lossy.length > 0 ? [`"wire" ${lossy.length + 1} VOL ${COPPER_S_PER_M} ${VIA_WALL_MM}`] : []),
  ];
  // A general metal with only its resistance at DC.
  const filmMetals = resistors.map(
    (own, i) =>
      `"${filmName(own, i)}" ${copperMetals.length + i + 1} SUP ${ohmsPerSquare(own, ringInBox(boxRing(own.box)))} 0 0 0`,
  );
  const drawn: Polygon[] = [
    ...foils.flatMap((foil) =>
      foil.rings.map((ring) => ({ level: levelAt(foil.zMm), metal: lossy.indexOf(foil), ring })),
    ),
    ...gaps.flatMap((gap) =>
      halvesOf(gap).map((half) => ({ level: levelAt(gap.zMm), metal: -1, ring: boxRing(half) })),
    ),
    ...resistors.map(({ zMm, box }, i) => ({
      level: levelAt(zMm),
      metal: copperMetals.length + i,
      ring: boxRing(box),
    })),
    ...risers.flatMap((riser) => {
      const cap = { level: levelAt(riser.zMm), metal: -1, ring: riserRing(riser, cellNm) };
      const lands = foils.find((foil) => foilSpanMm(foil)[1] === riser.footMm) as Foil;
      return [cap, { ...cap, toLevel: levelAt(lands.zMm) }];
    }),
    ...wires.map((wire) => ({
      level: levelAt(wire.topMm),
      metal: lossy.length > 0 ? lossy.length : -1,
      toLevel: wire.bottomMm === 0 ? ('GND' as const) : levelAt(wire.bottomMm),
      ring: square(wire),
    })),
  ];
  const polygons = drawn.map((one) => ({ ...one, ring: ringInBox(one.ring) })).filter(({ ring }) => area(ring) !== 0);
  const shiftMm = toMm(Math.round(drawn.reduce((most, { ring }) => Math.max(most, shiftNm(ring, snap)), 0)));

  const lines = [
    'FTYP SONPROJ 16 ! Sonnet Project File',
    'HEADER',
    // "&" joins lines everywhere else in the file.
    ...(
      asciiLine(name)
        .replaceAll('&', '\\u0026')
        .match(/.{1,100}/g) ?? []
    ).map((piece) => `ANN Design: ${piece}`),
    `ANN Written by etchwave. No edge moved more than ${shiftMm} mm to reach the ${toMm(cellNm)} mm grid.`,
    `ANN No strip or gap up to ${toMm(KEPT_NM)} mm changed by more than ${Math.ceil(tidy(changeShare * 1000)) / 10} %.`,
    `ANN The top left corner of the box is at x = ${toMm(corner.x)} mm, y = ${toMm(corner.y)} mm on the board.`,
    ...(foils.some((foil) => foil.surface?.finish === 'enig')
      ? ['ANN The ENIG finish is left out, so the loss is too low.']
      : []),
    ...gaps.map(
      (gap, k) =>
        `ANN Port ${ports.length + k + 1} is the gap of ${filmName(gap, k)}. End it with its file in em/chips.`,
    ),
    ...resistors.map(
      (own, i) => `ANN The sheet of metal ${filmName(own, i)} is a chip of ${tidy(own.model.value)} ohm.`,
    ),
    ...remarks.map((remark) => `ANN ${asciiLine(remark)}`),
    'END HEADER',
    ...['DIM', 'FREQ GHZ', 'IND NH', 'LNG MM', 'ANG DEG', 'CON /OH', 'CAP PF', 'RES OH', 'END DIM'],
    ...['FREQ', `ABS ${tidy(sweep.fromHz / 1e9)} ${tidy(sweep.toHz / 1e9)}`, 'END FREQ'],
    ...['CONTROL', 'ABS', 'OPTIONS -d', 'SPEED 0'],
    `RES_ABS Y ${tidy((sweep.toHz - sweep.fromHz) / (sweep.points - 1) / 1e9)}`,
    'END CONTROL',
    'GEO',
    'TMET "Free Space" 0 FREESPACE 376.7303136 0 0 0',
    `BMET ${ground.thicknessMm > 0 ? foilMetal(ground) : '"Lossless" 0 SUP 0 0 0 0'}`,
    ...[...copperMetals, ...filmMetals].map((metal) => `MET ${metal}`),
    // The cell counts are written doubled.
    `BOX ${blocks.length} ${pointMm(size).join(' ')} ${2 * cells(size.x)} ${2 * cells(size.y)} 20 0`,
    // The cover is a resistive sheet, so it stands well clear of the near field.
    `      ${tidy(10 * blocks[0].topMm)} 1 1 0 0 0 0 "Air"`,
    ...blocks.map(
      (block) =>
        `      ${tidy(block.topMm - block.bottomMm)} ${tidy(erAt(block, centreHz))} 1 ${block.tanD} 0 0 0 "${block.name}"`,
    ),
    ...ports.flatMap((port) =>
      portLines(port, levelAt(port.zMm), inBox({ x: port.at, y: (port.from + port.to) / 2 }), polygons),
    ),
    ...gaps.flatMap(({ axis, zMm, box }, k) =>
      portLines(
        { number: ports.length + k + 1, impedanceOhm: GAP_OHM, axis },
        levelAt(zMm),
        inBox(centreOf(box)),
        polygons,
      ),
    ),
    `NUM ${polygons.length}`,
    ...polygons.flatMap(polygonLines),
    'END GEO',
    ...['FILEOUT', touchstoneLine(portOhmsOf(solid)), 'FOLDER .', 'END FILEOUT', ''],
  ];
  return { text: lines.join('\n'), cellMm: toMm(cellNm), shiftMm };
}
