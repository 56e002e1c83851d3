import { CHIP_KINDS, chipImpedance, gapImpedance, isLink } from '../circuit/chip.js';
import { GAP_OHM } from '../circuit/join.js';
import { type Point, toMm } from '../layout/geometry.js';
import { power } from '../math/complex.js';
import { TWO_PI } from '../math/constants.js';
import { reflectionOf } from '../network/load.js';
import type { Film, Solid } from '../process/solid.js';
import { asciiLine } from '../text/plain-text.js';

/** The middle of each edge at which a chip's sheet meets a land. */
export function filmEnds({ axis, box: { x0, x1, y0, y1 } }: Film): Point[] {
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return axis ? [y0, y1].map((end) => ({ x, y: end })) : [x0, x1].map((end) => ({ x: end, y }));
}

/** A name that any modeller takes. The index keeps apart those of several cells. */
export const filmName = ({ name, model }: Film, index: number): string =>
  `${CHIP_KINDS[model.kind]}${index + 1}_${name.replace(/\W/g, '_').slice(0, 32)}`;

/** A flat sheet of perfect metal between two corners, in mm. */
export interface Lead {
  readonly name: string;
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** The risers of lifted chips; and links, as no modeller takes a lumped sheet of 0 Ω. */
export const leadsOf = ({ risers = [], films = [] }: Solid): Lead[] => [
  ...risers.map(({ axis, at, from, to, footMm, zMm }, k) => ({
    name: `riser${k + 1}`,
    low: [...(axis ? [from, at] : [at, from]).map(toMm), footMm],
    high: [...(axis ? [to, at] : [at, to]).map(toMm), zMm],
  })),
  ...films.flatMap((film, k) => {
    const { box, zMm, model } = film;
    const [low, high] = [
      [box.x0, box.y0],
      [box.x1, box.y1],
    ].map((corner) => [...corner.map(toMm), zMm]);
    return isLink(model) ? { name: filmName(film, k), low, high } : [];
  }),
];

/** The three values that a modeller's lumped sheet takes. Zero is none. */
export interface Rlc {
  readonly isSeries: boolean;
  readonly ohms: number;
  readonly henries: number;
  readonly farads: number;
}

const figure = (value: number): number => Number(value.toPrecision(6));

/** With its loss as it is at `hz`, and less the sheet's own inductance as far as it has that much. */
export function rlcOf({ model, stripHenries }: Film, hz: number): Rlc {
  const { kind, value, parasitic } = model;
  if (kind === 'R') return { isSeries: true, ohms: Number(value.toFixed(6)), henries: 0, farads: 0 };
  const lossOhms = chipImpedance({ ...model, parasitic: 0 }, hz).re;
  if (kind === 'C')
    return {
      isSeries: true,
      ohms: figure(lossOhms),
      henries: figure(Math.max(0, parasitic - stripHenries)),
      farads: figure(value),
    };
  const henries = Math.max(value - stripHenries, 0.1 * value);
  const squared = power({ re: lossOhms, im: TWO_PI * hz * henries });
  return { isSeries: false, ohms: figure(squared / lossOhms), henries: figure(henries), farads: figure(parasitic) };
}

/** What must end a gap's port for the board to be whole. */
export const gapTouchstone = (gap: Film, frequenciesHz: readonly number[]): string =>
  [
    `! ${asciiLine(gap.name)} by its maker's model, less the inductance of the sheet across its gap. End that gap's port with it.`,
    `# Hz S RI R ${GAP_OHM}`,
    ...frequenciesHz.map((hz) => {
      const { re, im } = reflectionOf(gapImpedance(gap, hz), GAP_OHM);
      return [hz, re, im].map((value) => Number(value.toPrecision(10))).join(' ');
    }),
    '',
  ].join('\n');
