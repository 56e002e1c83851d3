// Lays a drill file on the copper: the scale and the origin at which its holes meet the pads.
import { InputError } from '../../../errors.js';
import {
  type Box,
  bounds,
  centreOf,
  circle,
  distance,
  grow,
  type Point,
  placeText,
  type Ring,
} from '../../../layout/geometry.js';
import type { Cut, Scale } from '../../gerber/excellon.js';
import { ORIGIN } from '../../gerber/shapes.js';
import { middleOf } from '../distinct-holes.js';
import { type BoxedRing, bestShifts, boxed, inBox, isCovered, Scatter, sampleOf, shifted } from '../places.js';
import { scaleText } from './format.js';
import type { DrillFile, Reading } from './readings.js';

/** More than the coarsest format rounds a place by. */
const CENTRED_NM = 40_000;
const LARGEST_PAD_NM = 25_000_000;
/** A larger hole of unknown plating may be for a screw, and need no copper. */
const LARGEST_LEAD_NM = 1_600_000;
/** Some tools leave the hole itself out of its pad. */
const BEYOND_RIM_NM = 20_000;
/** A bare hole may lie this far outside all copper. */
const MARGIN_NM = 10_000_000;
const SAMPLE = 48;

type Centres = Scatter<{ readonly at: Point }>;

/** The copper that holes are set against. */
export class Pads {
  /** Of every small shape, and of every small opening, such as a clearance. */
  readonly centres: Centres = new Scatter(CENTRED_NM);
  readonly roundCentres: Centres = new Scatter(CENTRED_NM);
  readonly box: Box;
  private readonly layers: readonly (readonly BoxedRing[])[];

  constructor(copper: readonly (readonly Ring[])[]) {
    this.layers = copper.map((rings) => rings.map(boxed));
    const rings = this.layers.flat();
    this.box = bounds(
      rings.flatMap(({ box }) => [
        { x: box.x0, y: box.y0 },
        { x: box.x1, y: box.y1 },
      ]),
    );
    for (const { box, areaNm2 } of rings) {
      const longerNm = Math.max(box.x1 - box.x0, box.y1 - box.y0);
      if (!(longerNm <= LARGEST_PAD_NM)) continue;
      const at = centreOf(box);
      const isRound = Math.abs(Math.abs(areaNm2) / ((Math.PI / 4) * longerNm ** 2) - 1) < 0.06;
      for (const centres of isRound ? [this.centres, this.roundCentres] : [this.centres])
        if (centres.near(at).length === 0) centres.add({ at });
    }
  }

  get isEmpty(): boolean {
    return this.layers.every((rings) => rings.length === 0);
  }

  centred(cuts: readonly Cut[]): number {
    return cuts.filter((cut) => this.centres.near(middleOf(cut)).length > 0).length;
  }

  /** Of the holes that need copper, the share that meet some; 1 if none does need it. */
  shareOnCopper(cuts: readonly Cut[]): number {
    const tried = sampleOf(cuts.filter(needsCopper), SAMPLE);
    const meets = ({ at, diameterNm }: Cut): boolean =>
      [at, ...circle(at, diameterNm / 2 + BEYOND_RIM_NM, 4)].some((point) =>
        this.layers.some((rings) => isCovered(point, rings)),
      );
    return tried.length > 0 ? tried.filter(meets).length / tried.length : 1;
  }
}

const needsCopper = ({ plated, diameterNm, to }: Cut): boolean =>
  plated !== false && !to && diameterNm <= LARGEST_LEAD_NM;
/** The holes that may have pads. */
const padded = (cuts: readonly Cut[]): Cut[] => cuts.filter((cut) => cut.plated === true || needsCopper(cut));

export interface Placing {
  readonly scale?: Scale;
  readonly by: Point;
  /** The file has its y axis the other way up. */
  readonly mirrored: boolean;
}

export interface Registered {
  readonly cuts: readonly Cut[];
  readonly placing: Placing;
  readonly notes: readonly string[];
}

function laid({ cuts }: Reading, { by, mirrored }: Placing): Cut[] {
  const place = ({ x, y }: Point): Point => shifted({ x, y: mirrored ? -y : y }, by);
  return cuts.map((cut) => ({ ...cut, at: place(cut.at), ...(cut.to && { to: place(cut.to) }) }));
}

function registered(drills: DrillFile, reading: Reading, why: string, move?: Omit<Placing, 'scale'>): Registered {
  const placing = { by: ORIGIN, mirrored: false, ...move, scale: reading.scale };
  const notes: string[] = [];
  if (reading !== drills.stated && reading.scale) {
    const cause = drills.stated ? 'misses the pads in the format that it states' : 'does not state its format in full';
    notes.push(`${drills.file} ${cause}, and is read as "${scaleText(reading.scale)}", ${why}.`);
  }
  const moves = [
    placing.mirrored && 'turned over in y',
    distance(placing.by, ORIGIN) > CENTRED_NM && `moved by ${placeText(placing.by)}`,
  ].filter(Boolean);
  if (moves.length > 0)
    notes.push(`${drills.file} has another origin than the copper. Its holes are ${moves.join(' and ')}, ${why}.`);
  return { cuts: laid(reading, placing), placing, notes };
}

const readingsOf = ({ stated, others }: DrillFile): Reading[] => (stated ? [stated, ...others] : [...others]);

/** At too small a scale, holes run into one another. */
function isCrowded({ cuts }: Reading): boolean {
  const round = cuts.filter(({ to }) => !to);
  const tried = sampleOf(round, SAMPLE);
  const collides = (a: Cut): boolean =>
    round.some((b) => distance(a.at, b.at) > 0 && distance(a.at, b.at) < (a.diameterNm + b.diameterNm) / 2);
  return tried.filter(collides).length > tried.length / 2;
}

const isOnBoard = ({ cuts }: Reading, pads: Pads): boolean =>
  pads.shareOnCopper(cuts) >= 0.9 &&
  2 * cuts.filter(({ at }) => inBox(at, grow(pads.box, MARGIN_NM))).length >= cuts.length;

/** The one reading that stands at least this share of its holes on the centres of pads, where it is. */
function byCentres(drills: DrillFile, pads: Pads, share: number): Registered | undefined {
  const { stated } = drills;
  const wanted = padded(readingsOf(drills)[0].cuts).length;
  // The sort is stable, so the stated one wins a tie.
  const [best, next] = readingsOf(drills)
    .map((reading) => ({ reading, landed: pads.centred(padded(reading.cuts)) }))
    .filter(
      ({ reading, landed }) => landed > 0 && landed >= share * wanted && (reading === stated || !isCrowded(reading)),
    )
    .sort((a, b) => b.landed - a.landed);
  if (!best) return undefined;
  if (best.reading === stated) return registered(drills, stated, '');
  if (next?.landed === best.landed || !isOnBoard(best.reading, pads)) return undefined;
  // A chance meeting does not overrule a file whose holes are on copper as it stands.
  if (stated && best.landed < 3 && isOnBoard(stated, pads)) return undefined;
  return registered(drills, best.reading, `at which ${best.landed} of ${wanted} holes stand on pads`);
}

/** The one reading and shift that stands its holes on the centres of pads. */
function byShift(drills: DrillFile, pads: Pads, mirrored: boolean): Registered | undefined {
  const readings = drills.stated ? [drills.stated] : drills.others.filter((reading) => !isCrowded(reading));
  const asItIs = Math.max(0, ...readings.map(({ cuts }) => pads.centred(padded(cuts))));
  // In a pour every place is on copper, and a row of vias may be as far apart as a part's lands.
  const seemsRight = readings.some((reading) => isOnBoard(reading, pads));
  const [best, next] = readings
    .flatMap((reading) => {
      const points = padded(laid(reading, { by: ORIGIN, mirrored })).map(middleOf);
      const box = bounds(points);
      if (
        box.x1 - box.x0 > pads.box.x1 - pads.box.x0 + MARGIN_NM ||
        box.y1 - box.y0 > pads.box.y1 - pads.box.y0 + MARGIN_NM
      )
        return [];
      const shifts = bestShifts(points, pads.centres).slice(0, 2);
      return shifts.map(({ by, landed }) => ({ reading, by, landed, points }));
    })
    .sort((a, b) => b.landed - a.landed);
  if (!best || best.landed <= asItIs || best.landed < Math.max(2, 0.7 * best.points.length)) return undefined;
  const { reading, by, landed, points } = best;
  const onRound = points.filter((point) => pads.roundCentres.near(shifted(point, by)).length > 0).length;
  if (seemsRight && onRound < 3) return undefined;
  if (pads.shareOnCopper(laid(reading, { by, mirrored })) < 0.9) return undefined;
  if (next?.landed === landed)
    throw new InputError({
      file: drills.file,
      message: `its holes miss the pads, and fit them as well moved by ${placeText(by)} as by ${placeText(next.by)}; write it with the Gerber files' origin`,
    });
  return registered(drills, reading, `so that ${landed} of ${points.length} stand on pads`, { by, mirrored });
}

/** Undefined where the pads do not show how the file is meant. */
export const byPads = (drills: DrillFile, pads: Pads): Registered | undefined =>
  byCentres(drills, pads, 0.9) ??
  byShift(drills, pads, false) ??
  byShift(drills, pads, true) ??
  byCentres(drills, pads, 0.6);

function refusal({ file, stated, others }: DrillFile, pads: Pads, fitting: readonly Reading[]): InputError {
  const corners = ({ x0, x1, y0, y1 }: Box): string =>
    `${placeText({ x: x0, y: y0 })} to ${placeText({ x: x1, y: y1 })}`;
  const formats = fitting.flatMap(({ scale }) => (scale ? `"${scaleText(scale)}"` : []));
  const advice = `write it with decimal points and the Gerber files' origin${others.length > 0 ? ', or state its format in a spec' : ''}`;
  const cause = stated
    ? `its holes miss the copper, and no other scale or origin is clearly right: they lie from ${corners(bounds(stated.cuts.map(({ at }) => at)))}, and the copper from ${corners(pads.box)}`
    : `it does not say where the point belongs in its numbers, and ${formats.length > 1 ? `the copper fits ${formats.join(' as well as ')}` : 'no scale puts its holes on the copper'}`;
  return new InputError({ file, message: `${cause}; ${advice}` });
}

/** For a file of which `byPads` can tell nothing. `sibling` is one of the same set that it has placed. */
export function withoutPads(drills: DrillFile, pads: Pads, sibling?: { file: string; placing: Placing }): Registered {
  const { stated } = drills;
  if (sibling) {
    const { scale, ...move } = sibling.placing;
    const reading = (scale && drills.at(scale)) ?? stated;
    const isOwn = stated && JSON.stringify(reading?.cuts) === JSON.stringify(stated.cuts);
    const result = reading && registered(drills, isOwn ? stated : reading, `as for ${sibling.file}`, move);
    if (result && isOnBoard(result, pads)) return result;
  }
  if (stated && (pads.isEmpty || isBelieved(stated, drills, pads))) return registered(drills, stated, '');
  const fitting = drills.others.filter((reading) => isOnBoard(reading, pads) && !isCrowded(reading));
  if (fitting.length !== 1) throw refusal(drills, pads, fitting);
  return registered(drills, fitting[0], 'the only scale at which its holes lie on the board');
}

/** A hole or two beside the copper are for the solver to judge. Many, or any far away, speak of a wrong scale or origin. */
function isBelieved({ cuts }: Reading, { others }: DrillFile, pads: Pads): boolean {
  const needy = cuts.filter(needsCopper);
  if (pads.shareOnCopper(cuts) >= 0.5 && needy.length > 0) return true;
  const isNear = ({ at }: Cut): boolean => inBox(at, grow(pads.box, MARGIN_NM));
  if (needy.length === 0)
    return others.length === 0 || cuts.some(isNear) || !others.some((other) => other.cuts.every(isNear));
  return needy.length < 3 && needy.every(isNear);
}
