import { deviceOf } from '../design.js';
import { decibels } from '../math/complex.js';
import type { Spec } from '../spec/spec.js';
import { type Assessment, aimedHz, assess } from './assess.js';
import { type Response, sample } from './goals.js';
import { covers } from './network.js';

export interface Comparison extends Assessment {
  readonly against: string;
  readonly shifts: readonly {
    readonly name: string;
    readonly designHz: number | null;
    readonly foundHz: number | null;
    readonly percent: number | null;
  }[];
  readonly levels: readonly {
    readonly parameter: string;
    readonly frequencyHz: number;
    readonly designDb: number;
    readonly foundDb: number;
    readonly differenceDb: number;
  }[];
}

/** An ideal circuit's perfect match would make every difference enormous. */
const FLOOR_DB = -60;

export function compare(spec: Spec, design: Response, found: Response): Comparison {
  const assessment = assess(spec, found);
  const shifts = deviceOf(spec)
    .landmarks(spec, design)
    .map(({ name, frequencyHz: designHz = null }, k) => {
      const foundHz = assessment.landmarks[k].frequencyHz ?? null;
      return { name, designHz, foundHz, percent: designHz && foundHz && 100 * (foundHz / designHz - 1) };
    });
  const levels = aimedHz(spec)
    .filter((hz) => covers(found.network, hz))
    .flatMap((frequencyHz) =>
      found.network.impedancesOhm.map((_, i) => {
        const [designDb, foundDb] = [design, found].map((response) =>
          Math.max(FLOOR_DB, decibels(sample(response, frequencyHz)[i][0])),
        );
        return { parameter: `S${i + 1}1`, frequencyHz, designDb, foundDb, differenceDb: foundDb - designDb };
      }),
    );
  return { ...assessment, against: design.model, shifts, levels };
}

const signed = (value: number): string =>
  `${value < -0.05 ? '' : '+'}${(Math.abs(value) < 0.05 ? 0 : value).toFixed(1)}`;
const ghz = (hz: number | null): string => (hz === null ? 'not found' : `${(hz / 1e9).toFixed(3)} GHz`);

export const comparisonRows = ({ shifts, levels }: Comparison): string[][] => [
  ['figure', 'design', 'file', 'difference'],
  ...shifts.map(({ name, designHz, foundHz, percent }) => [
    name,
    ghz(designHz),
    ghz(foundHz),
    percent === null ? '' : `${signed(percent)} %`,
  ]),
  ...levels.map(({ parameter, frequencyHz, designDb, foundDb, differenceDb }) => [
    `${parameter} at ${ghz(frequencyHz)}`,
    ...[designDb, foundDb].map((db) => `${db === FLOOR_DB ? '≤ ' : ''}${db.toFixed(1)} dB`),
    `${signed(differenceDb)} dB`,
  ]),
];
