// The parts that are known without a user's stock.
import { type ChipPart, plainChip } from '../../circuit/chip.js';
import { groupBy, minBy, range } from '../../math/arrays.js';
import { COILCRAFT_TABLE } from './coilcraft-table.js';

/** Parts of one kind that fit the same lands, by rising value. */
export interface Series {
  readonly name: string;
  readonly parts: readonly ChipPart[];
}

export const nearestPart = ({ parts }: Series, value: number): ChipPart =>
  minBy(parts, ({ nominal }) => Math.abs(Math.log(nominal / value)));

/** The smallest coils may be sold at 5 % only. */
const LEAST_CLOSE_NH = 3.3;

function coilcraft(): Series[] {
  const rows = COILCRAFT_TABLE.split('\n').map((row) => row.split(' '));
  return [...groupBy(rows, ([part]) => part.slice(0, 6))].map(([name, own]) => ({
    name,
    parts: own
      .map(([part, ...figures]): ChipPart => {
        const [nominalNh, fittedNh, ohms, skinOhms, picofarads] = figures.map(Number);
        const isClose = nominalNh >= LEAST_CLOSE_NH;
        const size = name.slice(0, 4);
        return {
          kind: 'L',
          value: fittedNh / 1e9,
          lossOhms: [ohms, skinOhms],
          parasitic: picofarads / 1e12,
          nominal: nominalNh / 1e9,
          tolerance: isClose ? 0.02 : 0.05,
          size,
          partNumber: `${part}X${isClose ? 'G' : 'J'}R${size < '0805' ? 'W' : 'C'}`,
          maker: 'Coilcraft',
        };
      })
      .sort((a, b) => a.nominal - b.nominal),
  }));
}

const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
const C0G_PF = [
  ...range(95).map((k) => (k + 5) / 10),
  ...[1, 10, 100].flatMap((decade) => E24.map((pf) => pf * decade)),
  10_000,
];

/** In nH, ohms, and ohms for each √GHz: power laws in the picofarads, fitted to Murata's models. */
type Laws = (pf: number) => readonly [number, number, number];
const LAWS_0603: Laws = (pf) => [0.54 * pf ** 0.02, 0.272 * pf ** -0.285, 0.344 * pf ** -0.21];
const LAWS_0402: Laws = (pf) => [0.323 * pf ** 0.02, 0.467 * pf ** -0.53, 0.09 * pf ** 0.07];

function capacitor(pf: number, size: string, laws: Laws, tolerance: number, partNumber: string): ChipPart {
  const [nanohenries, ...lossOhms] = laws(pf);
  const value = pf / 1e12;
  return {
    kind: 'C',
    value,
    lossOhms,
    parasitic: nanohenries / 1e9,
    nominal: value,
    tolerance,
    size,
    partNumber,
    maker: 'Murata',
  };
}

function valueCode(pf: number): string {
  if (pf < 1) return `R${Math.round(100 * pf)}`;
  return pf < 10 ? pf.toFixed(1).replace('.', 'R') : `${String(pf).slice(0, 2)}${String(pf).length - 2}`;
}

const c0g = (name: string, size: string, mostPf: number, laws: Laws, ending = 'A01D'): Series => ({
  name,
  parts: C0G_PF.filter((pf) => pf <= mostPf).map((pf) => {
    const [letter, tolerance] = pf < 10 ? ['W', 0.05 / pf] : pf < 1000 ? ['G', 0.02] : ['J', 0.05];
    return capacitor(pf, size, laws, tolerance as number, `${name}1H${valueCode(pf)}${letter}${ending}`);
  }),
});

/** X7R, for blocks and bypasses, whose value matters little. */
const X7R = { '1H223KA01D': 22e3, '1H473KA61D': 47e3, '1H104KA93D': 1e5, '1E105KA12D': 1e6 };

const murata = (): Series[] => [
  c0g('GRM1885C', '0603', 10_000, LAWS_0603),
  c0g('GRM1555C', '0402', 1000, LAWS_0402),
  c0g('GJM1555C', '0402', 47, () => [0.306, 0.088, 0.034], 'B01D'),
  {
    name: 'GRM188R7',
    parts: Object.entries(X7R).map(([ending, pf]) => capacitor(pf, '0603', LAWS_0603, 0.1, `GRM188R7${ending}`)),
  },
];

let shipped: readonly Series[] | undefined;

export function catalogue(kind: ChipPart['kind']): Series[] {
  shipped ??= [...coilcraft(), ...murata()];
  return shipped.filter(({ parts }) => parts[0].kind === kind);
}

/** Its figures are those of one value, so it is used only where a spec names it. */
export const ON_REQUEST = ['GJM1555C'];

/** Within this ratio, a catalogue's part is as good a bypass as the one that was asked for. */
const LIKE_BYPASS = 1.25;

export function bypassCapacitor(farads: number): ChipPart {
  const parts = catalogue('C').flatMap((series) => series.parts.filter(({ size }) => size === '0603'));
  const { nominal, ...near } = nearestPart({ name: '', parts }, farads);
  const isSold = Math.abs(Math.log(nominal / farads)) <= Math.log(LIKE_BYPASS);
  return {
    ...near,
    value: farads,
    ...(isSold ? { nominal } : { nominal: farads, partNumber: undefined, maker: undefined }),
  };
}

/** The series of 1 % resistors is 96 equal ratios to a decade, rounded to three digits. */
export function nearestE96(ohms: number): number {
  const step = Math.floor(96 * Math.log10(ohms));
  const [below, above] = [step, step + 1].map((k) => Number((10 ** (k / 96)).toPrecision(3)));
  return ohms / below <= above / ohms ? below : above;
}

/** The solvers take the value that was asked for, and the part has the nearest that is sold. */
export function resistor(ohms: number): ChipPart {
  const nominal = nearestE96(ohms);
  const [divisor, letter] = nominal >= 1e6 ? [1e6, 'M'] : nominal >= 1e3 ? [1e3, 'K'] : [1, 'R'];
  const [whole, fraction = ''] = String(Number((nominal / (divisor as number)).toPrecision(3))).split('.');
  const isSold = nominal >= 1 && nominal <= 1e7;
  const sold = isSold && { partNumber: `RC0603FR-07${whole}${letter}${fraction}L`, maker: 'Yageo' };
  return { kind: 'R', value: ohms, lossOhms: [0, 0], parasitic: 0, nominal, tolerance: 0.01, size: '0603', ...sold };
}

/** By rising size. Each has under 0.05 Ω, which the solvers take as none. */
export const LINKS: readonly ChipPart[] = ['RC0805JR-070RL', 'RC1206JR-070RL', 'RC2512JK-070RL'].map((partNumber) => ({
  ...plainChip('R', 0),
  nominal: 0,
  tolerance: 0,
  size: partNumber.slice(2, 6),
  partNumber,
  maker: 'Yageo',
}));
