import { DesignError } from '../errors.js';
import type { Connector, PortCopper } from '../layout/core.js';
import type { Net } from '../layout/layout.js';
import type { Sketch } from '../layout/sketch.js';
import { linspace } from '../math/arrays.js';
import { invertMonotonic } from '../math/roots.js';
import type { Strip } from '../statics/cross-section.js';
import { formatQuantity } from '../text/units.js';
import { besideCutOut } from './cut-out.js';
import { type Footprint, footprintOf, PIN_MM } from './jacks.js';
import { microstrip } from './microstrip.js';
import { perProcess } from './per-process.js';
import { drillSize, type Process, padMm } from './process.js';
import { madeCapacitance, madeInductance } from './section.js';

/** A connector's copper as it is drawn for one feed. It does not depend on the device. */
export interface Launch extends Footprint {
  readonly connector: Connector;
  /** Of the land that the pin lies on. */
  readonly widthMm: number;
  /** That land's static impedance over the feed's. */
  readonly ohmRatio: number;
  /** The width of the slot in the ground under that land. The ground lands then come in beside it. */
  readonly cutOutMm?: number;
}

const VIAS_AT_MM = [1, 2.7, 4.4];
/** The pin, and a fillet of solder on each side. */
const LEAST_LAND_MM = PIN_MM + 2 * 0.12;
/** Between bare lands that are soldered by hand. */
const SOLDER_GAP_MM = 0.5;
/** A cut-out can match any land, so this one leaves the pin more room. */
const CUT_LAND_MM = 1.2;
const WIDEST_SLOT_MM = 4;

const centred = ({ top }: Process, widthMm: number): Strip => ({
  conductor: 0,
  level: top.level,
  fromMm: -widthMm / 2,
  toMm: widthMm / 2,
});

const groundLands = ({ top }: Process, { innerMm, outerMm }: Footprint): Strip[] => [
  { conductor: 1, level: top.level, fromMm: -outerMm, toMm: -innerMm },
  { conductor: 1, level: top.level, fromMm: innerMm, toMm: outerMm },
];

/** Of conductor 0, with conductor 1 at the ground. */
function staticOhm(process: Process, strips: Strip[], pulses = 8): number {
  const l = madeInductance(process, strips, pulses);
  const withReturn = l[0][0] - (l[1] ? (l[0][1] * l[1][0]) / l[1][1] : 0);
  return Math.sqrt(withReturn / madeCapacitance(process, strips, pulses)[0][0]);
}

const evenMicrons = (mm: number): number => Math.round(mm * 500) / 500;

const matchedWidths = perProcess<number>();

/** The width that keeps a feed's impedance between the lands, which add capacitance. */
function matchedWidthMm(process: Process, footprint: Footprint, feedWidthMm: number): number {
  const lands = groundLands(process, footprint);
  const limit = 2 * (footprint.innerMm - Math.max(SOLDER_GAP_MM, process.rules.spacing));
  const width = invertMonotonic(
    (mm) => staticOhm(process, [centred(process, mm), ...lands]),
    staticOhm(process, [centred(process, feedWidthMm)]),
    feedWidthMm / 3,
    Math.min(limit, 1.01 * feedWidthMm),
  );
  if (width === undefined) {
    const feed = `${formatQuantity(microstrip(process, feedWidthMm).impedanceOhm, 'ohm', 3)} feed is ${formatQuantity(feedWidthMm, 'mm', 3)} wide`;
    throw new DesignError(
      `a ${feed} and does not fit between an SMA connector's legs. Use a thinner substrate, or set board.connectors to none.`,
    );
  }
  // A step too small to etch is left out.
  return feedWidthMm - width < 0.05 ? feedWidthMm : evenMicrons(width);
}

/** Beside a slot in the ground, the ground lands come in as near as they may. */
function besideSlot({ rules }: Process, connector: Connector, landMm: number, slotMm: number): Footprint {
  const gapMm = Math.max(SOLDER_GAP_MM, rules.spacing, rules.holeToCopper ?? 0);
  return { ...footprintOf(connector), innerMm: Math.max(landMm / 2 + gapMm, slotMm / 2) };
}

function ohmOverSlot(deep: Process, connector: Connector, landMm: number, slotMm: number): number {
  const footprint = besideSlot(deep, connector, landMm, slotMm);
  const ground = [...groundLands(deep, footprint), ...besideCutOut(deep, slotMm, footprint.outerMm)];
  return staticOhm(deep, [centred(deep, landMm), ...ground], 16);
}

/** The slot in the ground that gives a land wide enough for the pin the feed's impedance, or comes nearest. */
function matchedSlotMm(deep: Process, connector: Connector, feedOhm: number): number {
  const ohm = (slotMm: number): number => ohmOverSlot(deep, connector, CUT_LAND_MM, slotMm);
  const leastMm = Math.max(deep.rules.spacing, 0.2);
  const found = invertMonotonic(ohm, feedOhm, leastMm, WIDEST_SLOT_MM);
  return evenMicrons(found ?? (ohm(leastMm) > feedOhm ? leastMm : WIDEST_SLOT_MM));
}

/** The launch with given widths. `deep` is the process where the ground is cut away, if it can be. */
export function launchWith(process: Process, connector: Connector, copper: PortCopper, deep?: Process): Launch {
  const { landMm: widthMm = copper.widthMm, cutOutMm } = copper;
  const feedOhm = staticOhm(process, [centred(process, copper.widthMm)]);
  if (cutOutMm && deep) {
    const ohmRatio = ohmOverSlot(deep, connector, widthMm, cutOutMm) / feedOhm;
    return { ...besideSlot(deep, connector, widthMm, cutOutMm), connector, widthMm, ohmRatio, cutOutMm };
  }
  const footprint = footprintOf(connector);
  const landOhm = staticOhm(process, [centred(process, widthMm), ...groundLands(process, footprint)]);
  return { ...footprint, connector, widthMm, ohmRatio: landOhm / feedOhm };
}

/** The tuner draws one launch hundreds of times. */
let lastCut: { key: string; launch: Launch } | undefined;

/** The launch that suits a feed. Throws if the feed does not fit between the legs. */
export function launchFor(process: Process, connector: Connector, widthMm: number, deep?: Process): Launch {
  const matchedMm = matchedWidths(process, `${connector} ${widthMm}`, () =>
    matchedWidthMm(process, footprintOf(connector), widthMm),
  );
  if (matchedMm < LEAST_LAND_MM && deep) {
    const feedOhm = staticOhm(process, [centred(process, widthMm)]);
    const key = JSON.stringify([deep, connector, feedOhm]);
    if (lastCut?.key !== key) {
      const copper = { widthMm, landMm: CUT_LAND_MM, cutOutMm: matchedSlotMm(deep, connector, feedOhm) };
      lastCut = { key, launch: launchWith(process, connector, copper, deep) };
    }
    return lastCut.launch;
  }
  // Stored specs hold `sma`, whose copper must stay as it is.
  const landMm = connector === 'sma' ? matchedMm : Math.max(matchedMm, LEAST_LAND_MM);
  return launchWith(process, connector, { widthMm, landMm });
}

/** The vias of one ground land, as x, y and drill. */
function landVias(process: Process, launch: Launch): [xMm: number, yMm: number, drillMm: number][] {
  const { rules } = process;
  const drill = drillSize(process, 0.5);
  const y = footprintOf(launch.connector).innerMm + drill / 2 + Math.max(0.3, rules.annularRing);
  const xs = VIAS_AT_MM.filter((x) => x - drill / 2 - rules.annularRing >= rules.edgeClearance);
  const underLeg = xs.map((x): [number, number, number] => [x, y, drill]);
  if (!launch.cutOutMm) return underLeg;
  // A row beside the slot leads the return current between the planes, and keeps the slot's field out from between them.
  const small = drillSize(process, 0.3);
  const half = padMm(process, small) / 2;
  const [from, to] = [rules.edgeClearance + half, launch.lengthMm - half];
  const pitch = Math.max(1.2, small + (rules.holeToHole ?? rules.spacing));
  const row = linspace(from, to, Math.max(2, 1 + Math.floor((to - from) / pitch)));
  return [...underLeg, ...row.map((x): [number, number, number] => [evenMicrons(x), launch.innerMm + half, small])];
}

/** The board's edge is at x = 0, with the board along +x and the strip on y = 0. Returns the lands' nets. */
export function drawLands(sketch: Sketch, process: Process, launch: Launch, port: number): Net[] {
  const { top, ground, rules } = process;
  const vias = landVias(process, launch);
  const probeYMm = vias[0]?.[1] ?? launch.outerMm - 0.1;
  return [1, -1].map((side) => {
    const half = sketch.at(0, 0, 1, side);
    const node = `P${port} land ${side > 0 ? 'above' : 'below'}`;
    half.rect(top.name, 'connector', [rules.edgeClearance, launch.lengthMm], [launch.innerMm, launch.outerMm]);
    for (const [x, y, drill] of vias) half.hole('via', 'connector', [x, y], drill, top.name, ground);
    return {
      name: node,
      probes: [{ node, layer: top.name, at: half.point([launch.lengthMm - 0.1, probeYMm]) }],
      groundVias: vias.length,
    };
  });
}
