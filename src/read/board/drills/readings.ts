// The ways in which one drill file can be read.
import { InputError, unlessInvalid } from '../../../errors.js';
import { area, bounds, centreOf, edges, type Ring } from '../../../layout/geometry.js';
import { clamp } from '../../../math/arrays.js';
import { degrees } from '../../../math/constants.js';
import type { Mark } from '../../gerber/canvas.js';
import { type DrillProgram, parseDrillProgram, platingIn, spanIn } from '../../gerber/drill-program.js';
import { type Cut, cutsOf, type Scale } from '../../gerber/excellon.js';
import { readForeignGerber } from '../../gerber/gerber.js';
import { INCH_NM, MM_NM } from '../../gerber/numbers.js';
import { moved, transformed } from '../../gerber/shapes.js';
import { type DrillFormat, unitNmOf } from './format.js';

export interface Reading {
  /** Undefined for the file's own. */
  readonly scale?: Scale;
  readonly cuts: readonly Cut[];
}

export interface DrillFile {
  readonly file: string;
  /** As the file or the spec states it, if either does so in full. */
  readonly stated?: Reading;
  /** Each gives other holes than the rest. */
  readonly others: readonly Reading[];
  /** Undefined where its numbers cannot be read so, or need no scale. */
  at(scale: Scale): Reading | undefined;
  readonly span?: [number, number];
  readonly notes: readonly string[];
}

export const isGerberText = (text: string): boolean => /(%|\*\s*)FS[LTD]?[AI]\w*X\d\dY\d\d/.test(text);

const SHORTEST_SLOT_NM = 1000;
/** No drill is finer or coarser, though a round cut-out may be listed as one. */
const DRILLS_NM = { least: 40_000, most: 30_000_000 };

/** The direction in which a ring about the origin is longest, from its second moments of area. */
function axisRad(ring: Ring): number {
  let difference = 0;
  let product = 0;
  for (const [a, b] of edges(ring)) {
    const cross = a.x * b.y - b.x * a.y;
    difference += cross * (a.x ** 2 + a.x * b.x + b.x ** 2 - a.y ** 2 - a.y * b.y - b.y ** 2);
    product += cross * (a.x * b.y + 2 * a.x * a.y + 2 * b.x * b.y + b.x * a.y);
  }
  return Math.atan2(product, difference) / 2;
}

/** A flash of a circle is a hole, and one of an obround is a slot. */
function flashedCut({ rings, line }: Mark, file: string): Omit<Cut, 'plated'> {
  const box = bounds(rings[0]);
  const centre = centreOf(box);
  const [ring] = moved(rings, { x: -centre.x, y: -centre.y });
  const turnDeg = degrees(axisRad(ring));
  const { x1: halfLengthNm, y1: radiusNm } = bounds(transformed([ring], { turnDeg: -turnDeg })[0]);
  const obroundNm2 = 4 * halfLengthNm * radiusNm - (4 - Math.PI) * radiusNm ** 2;
  if (rings.length > 1 || !(Math.abs(area(ring) / obroundNm2 - 1) < 0.01))
    throw new InputError({
      file,
      line,
      message: 'this shape is neither a round hole nor a slot; if the file is a drill map, give the drill file',
    });
  const reachNm = halfLengthNm - radiusNm;
  if (reachNm < SHORTEST_SLOT_NM) return { at: centre, diameterNm: box.x1 - box.x0 };
  const [[at, to]] = moved(transformed([[-reachNm, reachNm].map((x) => ({ x, y: 0 }))], { turnDeg }), centre);
  // Turning the ring leaves a few nanometres in its width.
  return { at, to, diameterNm: 100 * Math.round(radiusNm / 50) };
}

function gerberDrills(text: string, file: string, named: boolean | undefined): DrillFile {
  const { marks, fileFunction = '', notes } = readForeignGerber(text, file);
  if (fileFunction && !/^(Non|Mixed)?Plat/i.test(fileFunction))
    throw new InputError({ file, message: `this file says that it is "${fileFunction}"; give the drill file` });
  const plated = platingIn(fileFunction) ?? named;
  const cuts = marks.flatMap((mark): Cut[] => {
    if (mark.rings.length === 0) return [];
    if (!mark.stroke) return [{ ...flashedCut(mark, file), plated }];
    const { path, widthNm: diameterNm } = mark.stroke;
    return path
      .slice(1)
      .map((to, k) => ({ at: path[k], ...((to.x !== path[k].x || to.y !== path[k].y) && { to }), diameterNm, plated }));
  });
  return { file, stated: { cuts }, others: [], at: () => undefined, span: spanIn(text), notes };
}

function scalesFor({ steps }: DrillProgram): Scale[] {
  const named = steps.find(({ unitNm }) => unitNm)?.unitNm;
  const numbers = steps.flatMap(({ x = '', y = '' }) => [x, y]);
  const longest = numbers.reduce((most, text) => Math.max(most, text.replace(/\D/g, '').length), 0);
  return (named ? [named] : [INCH_NM, MM_NM]).flatMap((unitNm) => {
    const usual = unitNm === INCH_NM ? 2 : 3;
    return [
      ...[2, 3, 4, 5, 6].map((decimals) => ({
        unitNm,
        whole: clamp(longest - decimals, usual, 6),
        decimals,
        omitted: 'leading' as const,
      })),
      ...[1, 2, 3, 4, 5].map((whole) => ({
        unitNm,
        whole,
        decimals: clamp(longest - whole, 1, 7),
        omitted: 'trailing' as const,
      })),
    ];
  });
}

function formatScales(format: DrillFormat, program: DrillProgram): Scale[] {
  const omitted = format.omitted ?? program.omitted;
  const { whole, decimals } = format;
  return (omitted ? [omitted] : (['leading', 'trailing'] as const)).map((each) => ({
    unitNm: unitNmOf(format),
    whole,
    decimals,
    omitted: each,
  }));
}

function excellonDrills(text: string, file: string, named: boolean | undefined, format?: DrillFormat): DrillFile {
  const program = parseDrillProgram(text, file, { strict: false });
  const reading = (scale?: Scale): Reading => ({
    scale,
    cuts: cutsOf(program, file, scale).map((cut) => ({ ...cut, plated: cut.plated ?? named })),
  });
  const isPointed = program.steps.every(
    ({ x = '0', y = '0', unitNm }) => unitNm && [x, y].every((text) => /\.|^[+-]?0+$/.test(text)),
  );
  const common = { file, span: program.span, notes: [] };
  if (isPointed || program.digits === 'decimal')
    return { ...common, stated: reading(), others: [], at: () => undefined };

  const at = (scale: Scale): Reading | undefined => unlessInvalid(() => reading(scale));
  const own = format ? undefined : unlessInvalid(reading);
  const scales = format ? formatScales(format, program) : scalesFor(program);
  const isDrillable = ({ cuts }: Reading): boolean =>
    2 * cuts.filter(({ diameterNm }) => diameterNm >= DRILLS_NM.least && diameterNm <= DRILLS_NM.most).length >=
    cuts.length;
  const distinct = new Map<string, Reading>();
  for (const each of [own, ...scales.map(at)]) {
    const key = each?.cuts.map((cut) => `${cut.at.x} ${cut.at.y}`).join();
    if (each && key !== undefined && !distinct.has(key) && (each === own || format || isDrillable(each)))
      distinct.set(key, each);
  }
  // Where no scale reads it, the fault is another, and this throws it.
  const readings = distinct.size > 0 ? [...distinct.values()] : [reading(scales[0])];
  const stated = own ?? (format && readings.length === 1 ? readings[0] : undefined);
  return { ...common, stated, others: readings.filter((each) => each !== stated), at };
}

/** `format` goes before what the file says of its digits. */
export function drillFile(text: string, file: string, format?: DrillFormat): DrillFile {
  // Older tools tell of plating only in the file's name.
  const words = /[^/\\]*$/.exec(file)?.[0] ?? '';
  const named = /NPTH/i.test(words) ? false : platingIn(words);
  return isGerberText(text) ? gerberDrills(text, file, named) : excellonDrills(text, file, named, format);
}
