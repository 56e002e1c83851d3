// Parts' lands in Gerber files: from X2's attributes, or from the paste and a placement file.
import {
  area,
  bounds,
  centreOf,
  distance,
  intersect,
  islands,
  overlaps,
  type Point,
  type Ring,
  ringsOf,
} from '../../../layout/geometry.js';
import { groupBy, minBy, range, sum } from '../../../math/arrays.js';
import type { Mark } from '../../gerber/canvas.js';
import { ORIGIN } from '../../gerber/shapes.js';
import type { BoardHole, Pad } from '../board.js';
import { middleOf } from '../distinct-holes.js';
import { bestShifts, boxed, inBox, isCovered, Scatter, shifted } from '../places.js';

export interface Landed {
  readonly reference: string;
  readonly pads: readonly Pad[];
}

/** A placement file's centre lies this near to that of a chip's lands. */
const CENTRED_NM = 60_000;
/** The lands of a 2512 are about 6 mm apart. */
const LONGEST_CHIP_NM = 8_000_000;
/** A hole may lie this far off its pad's centre. */
const OFFSET_NM = 3_000_000;
const CHIP = /^(R|C|L|D|FB|LED|F)\d/i;

const boxOf = (rings: readonly Ring[]) => bounds(rings.flat());
const areaOf = (rings: readonly Ring[]): number => sum(rings.map(area));

interface Marked {
  readonly reference: string;
  readonly layer: number;
  readonly pad: Pad;
  /** As its mark's. */
  readonly run: number;
}

type Holes = Scatter<{ readonly at: Point; readonly hole: BoardHole }>;

function markedPads(marks: readonly Mark[], layer: number, holes: Holes, isKicad: boolean): Marked[] {
  const pads: Marked[] = [];
  // KiCad 5.0 paints a rounded pad under its part's name, with the last pad's attribute still in force, and then flashes a dot.
  let painted: Ring[] = [];
  for (const { object, rings: own, at: flashedAt, run, aperture } of marks) {
    const use = aperture?.get('AperFunction')?.[0] ?? '';
    if (!flashedAt && object.has('C') && (isKicad || !object.has('P'))) {
      painted = [...own];
      continue;
    }
    const rings = isKicad && flashedAt && inBox(flashedAt, boxOf(painted)) ? [...painted, ...own] : own;
    painted = [];
    const [reference, number = ''] = object.get('P') ?? object.get('C') ?? [];
    if (reference === undefined || rings.length === 0 || use === 'ViaPad') continue;
    const box = boxOf(rings);
    const last = pads.at(-1);
    // A pad of an odd shape may be painted with many strokes and regions.
    if (
      !flashedAt &&
      last?.reference === reference &&
      last.pad.number === number &&
      overlaps(boxOf(last.pad.rings), box)
    ) {
      pads[pads.length - 1] = { ...last, pad: { ...last.pad, rings: [...last.pad.rings, ...rings] } };
      continue;
    }
    const at = flashedAt ?? centreOf(box);
    const hole = /^(SMD|BGA|Connector)Pad$/.test(use)
      ? undefined
      : holes.near(at).find((each) => inBox(each.at, box))?.hole;
    const layers = hole ? range(hole.span[1] - hole.span[0] + 1).map((k) => hole.span[0] + k) : [layer];
    const net = object.get('N')?.[0];
    const pad = { number, at, layers, rings, drilled: !!hole, ...(net && net !== 'N/C' && { net }) };
    pads.push({ reference, layer, run, pad });
  }
  return pads;
}

/** KiCad plots a part at a time, so parts that share a reference can be told apart: a pin comes again after a deletion of attributes. */
function instancesOf(pads: readonly Marked[]): Marked[][] {
  const instances: Marked[][] = [];
  for (const runs of groupBy(pads, ({ layer }) => layer).values()) {
    let part: Marked[] = [];
    for (const run of groupBy(runs, (each) => each.run).values()) {
      const isAgain = run.some(({ pad }) => part.some((other) => other.pad.number === pad.number));
      if (isAgain) part = [];
      if (part.length === 0) instances.push(part);
      part.push(...run);
    }
  }
  return instances;
}

/** `faces` has the marks of the outer layers by their places. */
export function attributedLands(
  faces: ReadonlyMap<number, readonly Mark[]>,
  holes: readonly BoardHole[],
  isKicad: boolean,
): Landed[] {
  const drilled = new Scatter(
    OFFSET_NM,
    holes.map((hole) => ({ at: middleOf(hole), hole })),
  );
  const marked = [...faces].flatMap(([layer, marks]) => markedPads(marks, layer, drilled, isKicad));
  const isTwin = (a: Marked, b: Marked): boolean =>
    a.layer !== b.layer &&
    a.pad.drilled &&
    b.pad.drilled &&
    a.pad.number === b.pad.number &&
    distance(a.pad.at, b.pad.at) < CENTRED_NM;
  return [...groupBy(marked, ({ reference }) => reference)].flatMap(([reference, own]) => {
    const parts: Marked[][] = [];
    // A part comes once on each face that it has pads on.
    for (const instance of isKicad ? instancesOf(own) : [own]) {
      const [{ layer, pad: first }] = instance;
      const gapNm = (part: readonly Marked[]): number => Math.min(...part.map(({ pad }) => distance(pad.at, first.at)));
      const across = parts.filter(
        (part) => part.every((other) => other.layer !== layer) && gapNm(part) < LONGEST_CHIP_NM,
      );
      const part = across.length > 0 ? minBy(across, gapNm) : parts[parts.push([]) - 1];
      for (const each of instance) if (!part.some((other) => isTwin(other, each))) part.push(each);
    }
    return parts.map((part) => ({ reference, pads: part.map(({ pad }) => pad) }));
  });
}

/** The copper under each opening of a stencil: the pad that is flashed there, or else what the paste covers. */
export function pasteLands(
  paste: Ring[],
  copper: { readonly rings: Ring[]; readonly marks: readonly Mark[] },
  layer: number,
): Pad[] {
  const flashes = copper.marks.flatMap(({ at, rings }) =>
    at && rings.length > 0 ? [{ rings, box: boxOf(rings), areaNm2: areaOf(rings) }] : [],
  );
  const drawn = copper.rings.map(boxed);
  const lands = new Map<readonly Ring[], Pad>();
  for (const opening of islands(paste)) {
    const box = bounds(opening.outer);
    const under = flashes.filter((flash) => inBox(centreOf(box), flash.box) && flash.areaNm2 > area(opening.outer) / 2);
    const nearby = (): Ring[] => drawn.filter((each) => overlaps(each.box, box)).map(({ ring }) => ring);
    const rings =
      under.length > 0
        ? minBy(under, (flash) => distance(centreOf(flash.box), centreOf(box))).rings
        : intersect(ringsOf(opening), nearby());
    if (rings.length > 0)
      lands.set(rings, { number: '', at: centreOf(boxOf(rings)), layers: [layer], rings, drilled: false });
  }
  return [...lands.values()];
}

export function unclaimed(lands: readonly Pad[], parts: readonly Landed[]): Pad[] {
  const pads = parts.flatMap((part) =>
    part.pads.map(({ layers, rings }) => ({ layers, rings: rings.map(boxed), box: boxOf(rings) })),
  );
  return lands.filter(
    ({ at, layers: [layer] }) =>
      !pads.some(
        (pad) => inBox(at, pad.box) && pad.layers.includes(layer) && (pad.rings.length > 1 || isCovered(at, pad.rings)),
      ),
  );
}

export interface Placed {
  readonly reference: string;
  readonly at: Point;
}

/** Lands of one size that face each other, by the point between them. */
function pairsOf(lands: readonly Pad[]): Scatter<{ at: Point; pads: Pad[] }> {
  const sized = new Scatter(
    LONGEST_CHIP_NM,
    lands.map((pad, k) => ({ at: pad.at, pad, k, areaNm2: areaOf(pad.rings) })),
  );
  const pairs = sized.items.flatMap((a) =>
    sized
      .near(a.at)
      .filter(
        (b) =>
          b.k > a.k && Math.abs(b.areaNm2 / a.areaNm2 - 1) < 0.1 && distance(a.at, b.at) < 4 * Math.sqrt(a.areaNm2),
      )
      .map((b) => ({ at: centreOf(bounds([a.at, b.at])), pads: [a.pad, b.pad] })),
  );
  return new Scatter(CENTRED_NM, pairs);
}

/** Any other part has the lands that stand round its centre, if they are centred on it. */
function landsAround({ at }: Placed, lands: readonly Pad[]): Pad[] {
  const near = lands
    .filter((pad) => distance(pad.at, at) < LONGEST_CHIP_NM)
    .sort((a, b) => distance(a.at, at) - distance(b.at, at));
  const third = near[Math.min(2, near.length - 1)];
  const own = near.filter((pad) => distance(pad.at, at) <= 1.5 * distance(third.at, at));
  const centres = [centreOf(bounds(own.map((pad) => pad.at))), centreOf(boxOf(own.flatMap(({ rings }) => rings)))];
  return centres.some((centre) => distance(centre, at) < 5 * CENTRED_NM) ? own : [];
}

/** The parts of one face that find their lands, and how far the placement file had to be moved for it. */
export function placedLands(placed: readonly Placed[], lands: readonly Pad[]): { parts: Landed[]; by: Point } {
  const pairs = pairsOf(lands);
  const chips = placed.filter(({ reference }) => CHIP.test(reference));
  const found = chips.filter(({ at }) => pairs.near(at).length > 0).length;
  const [best, next] =
    found < 0.7 * chips.length
      ? bestShifts(
          chips.map(({ at }) => at),
          pairs,
        )
      : [];
  const isMoved = best && best.landed >= Math.max(3, 0.7 * chips.length) && best.landed > (next?.landed ?? 0);
  const by = isMoved ? best.by : ORIGIN;
  // A few chance meetings would put values on the wrong lands.
  if (!isMoved && 2 * found < chips.length) return { parts: [], by };

  const free = new Set(lands);
  const parts: Landed[] = [];
  const claim = (reference: string, pads: readonly Pad[]): void => {
    for (const pad of pads) free.delete(pad);
    if (pads.length > 0) parts.push({ reference, pads });
  };
  // Chips that cross at one place are alternatives, and either may have either pair.
  const centres = new Scatter(CENTRED_NM, chips);
  const waiting = new Set(chips.filter(({ at }) => centres.near(at).length === 1));
  // In a crowd, the lands of a chip's neighbours face each other across it until they are claimed.
  for (let before = Infinity; waiting.size < before; ) {
    before = waiting.size;
    for (const chip of waiting) {
      const fitting = pairs.near(shifted(chip.at, by)).filter(({ pads }) => pads.every((pad) => free.has(pad)));
      if (fitting.length !== 1) continue;
      claim(chip.reference, fitting[0].pads);
      waiting.delete(chip);
    }
  }
  const others = placed
    .filter(({ reference }) => !CHIP.test(reference))
    .map((part) => ({ ...part, at: shifted(part.at, by) }));
  const nearestTo = groupBy(others.length > 0 ? [...free] : [], (pad) =>
    minBy(others, ({ at }) => distance(at, pad.at)),
  );
  for (const [part, near] of nearestTo) claim(part.reference, landsAround(part, near));
  return { parts, by };
}
