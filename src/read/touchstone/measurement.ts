import { groupBy, minBy, range } from '../../math/arrays.js';
import { abs, type Complex, complex, decibels, sub } from '../../math/complex.js';
import { type ComplexMatrix, matrix } from '../../math/complex-matrix.js';
import type { Response } from '../../network/goals.js';
import { isMeasured, type Network, parameterName, stepAt } from '../../network/network.js';
import type { Copy } from '../../network/plausibility.js';
import { formatQuantity, short } from '../../text/units.js';
import { type Completed, complete, isSameOhm, mirrorsOf } from './complete.js';
import type { BoardFiles } from './file-ports.js';
import { type BoardTrace, baseName, chosen, DISAGREEMENT, type Reading, readingOf, type Source } from './reading.js';
import { isSameHz, valueAt } from './trace.js';

export interface Remarks {
  /** What the figures rest on besides the files. */
  readonly assumptions: readonly string[];
  /** What was not measured, and why. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** One board from its files, at the design's impedances, with NOT_MEASURED where they do not say. */
export interface Measurement extends Remarks {
  readonly network: Network;
  readonly between: (hz: number) => ComplexMatrix;
  /** Found in the files' own numbers, since a change of impedance hides them. */
  readonly copies: readonly Copy[];
  /** Some file has levels alone, so no phase means anything. */
  readonly lacksPhase?: boolean;
}

/** Readings that share their port impedances, and so are parts of one matrix. */
interface Setup {
  readonly traces: readonly (readonly (readonly BoardTrace[])[])[];
  readonly references: readonly Complex[];
  /** The ports that some file left in a load. */
  readonly loaded: readonly number[];
}

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];
const ohms = (values: readonly number[]): string => `${distinct(values.map((ohm) => short(ohm))).join(' and ')} Ω`;

function setupOf(readings: readonly Reading[], designOhm: readonly number[]): Setup {
  const held = new Map(readings.flatMap(({ references }) => [...references]));
  const isAsDesigned = [...held].every(([port, z]) => isSameOhm(z, complex(designOhm[port])));
  const [analyserOhm] = held.values();
  const ports = range(designOhm.length);
  const traces = readings.flatMap((reading) => reading.traces);
  return {
    traces: ports.map((i) => ports.map((j) => traces.filter(({ to, from }) => to === i && from === j))),
    references: ports.map((p) => held.get(p) ?? (isAsDesigned ? complex(designOhm[p]) : analyserOhm)),
    loaded: ports.filter((p) => readings.some(({ references }) => !references.has(p))),
  };
}

function setupsOf(readings: readonly Reading[], designOhm: readonly number[]): Setup[] {
  const groups: Reading[][] = [];
  for (const reading of readings) {
    const agrees = ({ references }: Reading): boolean =>
      [...references].every(([port, z]) => isSameOhm(z, reading.references.get(port) ?? z));
    const group = groups.find((each) => each.every(agrees));
    if (group) group.push(reading);
    else groups.push([reading]);
  }
  return groups.map((group) => setupOf(group, designOhm));
}

/** The widest disagreement between files that hold the same parameter, if it is too wide. */
function disagreement(repeats: readonly BoardTrace[]): string[] {
  const odd = repeats.flatMap((a) =>
    repeats.flatMap((b) =>
      a === b
        ? []
        : a.frequenciesHz.flatMap((hz, k) => {
            const other = valueAt(b, hz);
            const apart = abs(sub(a.values[k], other));
            return apart > DISAGREEMENT ? { a, b, hz, apart, values: [a.values[k], other] } : [];
          }),
    ),
  );
  if (odd.length === 0) return [];
  const { a, b, hz, apart, values } = minBy(odd, (each) => -each.apart);
  const levels = values.map((value) => `${decibels(value).toFixed(1)} dB`).join(' and ');
  return [
    `${parameterName(a.to, a.from)} of ${a.file} and ${b.file} disagree by ${apart.toFixed(2)} at ${formatQuantity(hz, 'Hz')} (${levels}); ` +
      `the ${a.to === a.from ? 'largest' : 'first'} is used. Check the port numbers after @, and the loads on the idle ports`,
  ];
}

/** Some programs fill S22 with S11. No measurement repeats itself to the last digit, and a symmetric circuit may. */
function copiedReflection({ file, data }: Source): string[] {
  const isCopy = data.s[0].length === 2 && data.s.every((s) => abs(sub(s[0][0], s[1][1])) === 0 && abs(s[0][0]) > 0);
  return isCopy
    ? [
        `S22 of ${baseName(file)} is a copy of its S11, but the ideal circuit is not symmetric. If S22 was not measured, the change of impedance is wrong: measure all four parameters`,
      ]
    : [];
}

/** A level that never changes is no evidence: a file of few digits may round two faint ones alike. */
function isCopy(a: BoardTrace, b: BoardTrace): boolean {
  const isSame = (x: Complex, y: Complex): boolean => (x.re === y.re && x.im === y.im) || !isMeasured(x);
  const known = a.values.filter(isMeasured);
  return (
    a.values.length === b.values.length &&
    a.values.every((value, k) => isSame(value, b.values[k])) &&
    known.some((value) => !isSame(value, known[0]))
  );
}

const copiesAmong = (traces: readonly BoardTrace[]): Copy[] =>
  traces.flatMap((a) =>
    traces
      .filter((b) => b.from === a.from && b.to > a.to && isCopy(a, b))
      .map((b): Copy => ({ from: a.from, to: [a.to, b.to] })),
  );

/** What the completion of a setup's matrices rested on, at any frequency. */
type Grounds = Record<(typeof GROUNDS)[number], Set<string>>;
const GROUNDS = ['reciprocal', 'mirrored', 'lacking'] as const;

function remarksOn(setup: Setup, grounds: Grounds, designOhm: readonly number[]): Omit<Remarks, 'warnings'> {
  const [reciprocal, mirrored, lacking] = GROUNDS.map((key) => [...grounds[key]].join(', '));
  const change = `the change from ${ohms(setup.references.map(({ re }) => re))} to ${ohms(designOhm)}`;
  const loads = [...groupBy(setup.loaded, (port) => ohms([setup.references[port].re]))].map(
    ([ohm, ports]) => `${ohm} at port${ports.length > 1 ? 's' : ''} ${ports.map((port) => port + 1).join(', ')}`,
  );
  const advice =
    designOhm.length === 2
      ? 'Measure through the board from each end, and give both files: forward.s2p@1,2 reverse.s2p@2,1'
      : 'Measure every pair of ports both ways, and give each file its ports: a.s2p@2,3 b.s2p@3,2';
  return {
    assumptions: [
      loads.length > 0 && `each idle port ended in a load: ${loads.join('; ')}`,
      reciprocal !== '' && `reciprocity, as in any passive board: ${reciprocal}`,
      mirrored !== '' && `mirror symmetry, which the ideal circuit has, for ${change}: ${mirrored}`,
    ].filter((text) => text !== false),
    notes: lacking ? [`${change} needs ${lacking}, so what depends on that is not measured. ${advice}`] : [],
  };
}

/** Joins the files of one board. They may differ in ports, frequencies and reference impedance. */
export function measurementOf(sources: readonly Source[], ideal: Network): Measurement {
  const { impedancesOhm } = ideal;
  const size = impedancesOhm.length;
  const readings = sources.map((source) => readingOf(source, impedancesOhm));
  const setups = setupsOf(readings, impedancesOhm);
  const mirrors = mirrorsOf(ideal);
  const merged = (values: (i: number, j: number) => Complex[]): ComplexMatrix =>
    matrix(size, size, (i, j) => chosen(values(i, j), i === j));
  const stepsAt = (hz: number): Completed[] =>
    setups.map(({ traces, references }) =>
      complete(
        merged((i, j) => traces[i][j].map((trace) => valueAt(trace, hz))),
        references,
        impedancesOhm,
        mirrors,
      ),
    );
  const joined = (steps: readonly Completed[]): ComplexMatrix =>
    steps.length === 1 ? steps[0].s : merged((i, j) => steps.map(({ s }) => s[i][j]));

  const frequenciesHz = readings
    .flatMap(({ traces }) => traces[0].frequenciesHz)
    .sort((a, b) => a - b)
    .filter((hz, k, all) => k === 0 || !isSameHz(hz, all[k - 1]));
  const grounds = setups.map((): Grounds => ({ reciprocal: new Set(), mirrored: new Set(), lacking: new Set() }));
  const s = frequenciesHz.map((hz) => {
    const steps = stepsAt(hz);
    for (const [n, step] of steps.entries())
      for (const key of GROUNDS) for (const text of step[key]) grounds[n][key].add(text);
    return joined(steps);
  });
  const remarks = setups.map((setup, n) => remarksOn(setup, grounds[n], impedancesOhm));
  const isMoved = setups.some(({ references }) => references.some((z, p) => !isSameOhm(z, complex(impedancesOhm[p]))));
  const mayCopy = isMoved && size === 2 && mirrors.length === 0;
  return {
    network: { frequenciesHz, s, impedancesOhm },
    between(hz) {
      const k = stepAt(frequenciesHz, hz);
      return frequenciesHz[k] === hz ? s[k] : joined(stepsAt(hz));
    },
    copies: copiesAmong(readings.flatMap(({ traces }) => traces)),
    lacksPhase: sources.some(({ data }) => data.lacksPhase),
    assumptions: distinct(remarks.flatMap((each) => each.assumptions)),
    notes: distinct([...readings, ...remarks].flatMap((each) => each.notes)),
    warnings: [
      ...readings.flatMap((each) => each.warnings),
      ...setups.flatMap(({ traces }) => traces.flat().flatMap(disagreement)),
      ...(mayCopy ? sources.filter(({ data }) => data.writer === 'unknown').flatMap(copiedReflection) : []),
    ],
  };
}

export const measure = ({ typed, sources }: BoardFiles, expected: Network): Measurement & Response => ({
  ...measurementOf(sources, expected),
  model: `file${typed.length > 1 ? 's' : ''} ${typed.map((each) => each.replace(/^.*[\\/]/, '')).join(' ')}`,
});
