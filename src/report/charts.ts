import type { Dispersion } from '../circuit/dispersion.js';
import { sweepHz } from '../design/assess.js';
import { deviceOf } from '../design/design.js';
import type { Outlook } from '../design/outlook.js';
import type { Spec } from '../devices/spec.js';
import { clamp, range } from '../math/arrays.js';
import type { Complex } from '../math/complex.js';
import { arg, decibels } from '../math/complex.js';
import { degrees } from '../math/constants.js';
import { cellPhaseDeg, drivenPorts, type Goal, type Response, sample } from '../network/goals.js';
import { inputReflection, loadReflection, transducerLossDb } from '../network/load.js';
import {
  covers,
  groupDelaySeconds,
  insertionLossDb,
  isMeasured,
  type Network,
  parameterName,
  shownParameters,
  trace,
  wrapped,
} from '../network/network.js';
import type { Spread } from './odds.js';
import type { Chart, Mask, Series } from './page-data.js';

/** More would only make the page larger. */
const PLOTTED_POINTS = 901;

/** Where a circuit is worked out for its curves. */
export const plottedHz = ({ sweep }: Spec): number[] =>
  sweepHz({ ...sweep, points: clamp(sweep.points, 201, PLOTTED_POINTS) });

const rounded = (values: readonly (number | null)[]): (number | null)[] =>
  values.map((value) =>
    value === null || !Number.isFinite(value) ? null : Number(value.toFixed(Math.abs(value) < 1 ? 5 : 3)) + 0,
  );
export const ghzOf = (frequenciesHz: readonly number[]): number[] =>
  frequenciesHz.map((hz) => Number((hz / 1e9).toPrecision(7)));
export const series = (label: string, values: readonly (number | null)[], colour: number, dashed = false): Series => ({
  label,
  values: rounded(values),
  colour,
  dashed,
});

export function thinned(response: Response): Response {
  const { frequenciesHz, s } = response.network;
  const measured = s.map((each) => each.filter((row) => isMeasured(row[0])).length);
  // The start of a gap is kept, or the curve would be drawn across it.
  const kept = (_: unknown, k: number): boolean =>
    k % Math.ceil(s.length / PLOTTED_POINTS) === 0 || k === s.length - 1 || measured[k] < measured[k - 1];
  return {
    ...response,
    network: { ...response.network, frequenciesHz: frequenciesHz.filter(kept), s: s.filter(kept) },
  };
}

function masksOf(goal: Goal, colour: number, toLevel: (limit: number) => number, flipped: boolean): Mask[] {
  const band = { fromGhz: goal.band.fromHz / 1e9, toGhz: goal.band.toHz / 1e9, colour };
  return [goal.min, goal.max].flatMap((limit, k) =>
    limit === undefined ? [] : { ...band, level: toLevel(limit), keepOut: (k === 0) === flipped ? 'above' : 'below' },
  );
}

const levelMasks = (goals: readonly Goal[]): Mask[] =>
  goals.flatMap((goal) => (goal.level && !goal.from ? masksOf(goal, goal.level[0], (limit) => -limit, true) : []));

/** Low enough to show the deepest stop band. */
const floorDb = (goals: readonly Goal[]): number =>
  Math.min(-40, ...goals.map(({ level, min = 0 }) => (level ? -10 * Math.ceil(min / 10 + 1) : 0)));

const levels = (network: Network, shown = shownParameters(network), suffix = '', dashed = false): Series[] =>
  shown.map(([i, j]) =>
    series(
      `${parameterName(i, j)}${suffix}`,
      trace(network, i, j).map((value) => Math.max(-120, decibels(value))),
      // A reflection at another port takes the colour of S11, which is then absent.
      i === j ? 0 : i,
      dashed,
    ),
  );

const cellPhases = ({ network, feedLagRad }: Response): number[] =>
  network.s.map((s, k) => cellPhaseDeg(s, feedLagRad?.(network.frequenciesHz[k]) ?? 0, 0));

function phaseChart(goals: readonly Goal[], response: Response): Omit<Chart, 'model' | 'ghz'> {
  const { network } = response;
  const common = { kind: 'lines', unit: '°', range: [-190, 190] } as const;
  if (network.impedancesOhm.length > 2) {
    const phases = (i: number): number[] => trace(network, i, 0).map(({ re, im }) => degrees(Math.atan2(im, re)));
    return { ...common, title: 'Phase', series: [series('S21', phases(1), 1), series('S31', phases(2), 2)] };
  }
  const turn = (deg: number): number => degrees(wrapped((deg * Math.PI) / 180));
  // A limit on a departure from some other phase has no place on this scale.
  const isOfPhase = ({ unit, delaySeconds }: Goal): boolean => unit === '°' && !delaySeconds;
  const masks = goals.filter(isOfPhase).flatMap((goal) => masksOf(goal, 1, turn, false));
  return {
    ...common,
    title: 'Phase of the cells, without feeds',
    series: [series('S21', cellPhases(response), 1)],
    masks,
  };
}

function spreadsOf(response: Response, { points }: Spread): Record<'levels' | 'phases', Chart['spreads']> {
  const ports = range(response.network.impedancesOhm.length);
  const phaseDeg = (hz: number, i: number): number =>
    ports.length > 2
      ? degrees(arg(sample(response, hz)[i][0]))
      : cellPhaseDeg(sample(response, hz), response.feedLagRad?.(hz) ?? 0, 0);
  const spread = (colour: number, ends: (point: Spread['points'][number]) => readonly number[]) => ({
    colour,
    points: points.map((point) => [...ghzOf([point.hz]), ...ends(point).map((end) => Number(end.toFixed(2)))]),
  });
  return {
    levels: ports.map((i) => spread(i, ({ levelsDb }) => levelsDb[i])),
    phases: ports
      .slice(1, 3)
      .map((i) => spread(i, ({ hz, turnsDeg }) => turnsDeg[i].map((turn) => phaseDeg(hz, i) + turn))),
  };
}

type Plotted = Omit<Chart, 'model' | 'ghz'> & Partial<Pick<Chart, 'ghz'>>;

function smithChart(what: string, waves: readonly Complex[], ohm: number): Plotted {
  const parts = (['re', 'im'] as const).map((part) =>
    series(
      part,
      waves.map((wave) => wave[part]),
      0,
    ),
  );
  return { kind: 'smith', title: `${what}, referred to ${ohm} Ω`, unit: String(ohm), series: parts };
}

/** Where port 2 feeds a load: that load before and after, over the band that is judged, and what reaches it. */
function loadCharts(spec: Spec, { frequenciesHz, s, impedancesOhm: [sourceOhm, portOhm] }: Network): Plotted[] {
  const load = deviceOf(spec).loadOf?.(spec);
  if (!load || s[0][0].length < 2) return [];
  const goals = deviceOf(spec)
    .goals(spec)
    .filter(({ wave }) => wave);
  const known = load.frequenciesHz;
  const isKnown = (hz: number): boolean => known.length === 1 || (hz >= known[0] && hz <= known[known.length - 1]);
  const isJudged = (hz: number): boolean => goals.some(({ band }) => hz >= band.fromHz && hz <= band.toHz);
  const judged = frequenciesHz.flatMap((hz, k) => (isJudged(hz) ? { hz, k } : []));
  const [bare, atPort] = [sourceOhm, portOhm].map((ohm) => loadReflection(load, ohm));
  const matched = (hz: number, k: number): Complex => inputReflection(s[k], atPort(hz));
  const curve = (label: string, colour: number, at: (hz: number, k: number) => number, dashed = false): Series =>
    series(
      label,
      frequenciesHz.map((hz, k) => (isKnown(hz) ? at(hz, k) : null)),
      colour,
      dashed,
    );
  const overBand = (what: string, at: typeof matched): Plotted => ({
    ...smithChart(
      `${what} over the band`,
      judged.map(({ hz, k }) => at(hz, k)),
      sourceOhm,
    ),
    ghz: ghzOf(judged.map(({ hz }) => hz)),
  });
  return [
    {
      kind: 'lines',
      title: 'With the load',
      unit: 'dB',
      range: [-40, 1],
      series: [
        curve('reflected', 0, (hz, k) => decibels(matched(hz, k))),
        curve('into the load', 1, (hz, k) => -transducerLossDb(s[k], atPort(hz))),
        curve('reflected by the load alone', 4, (hz) => decibels(bare(hz)), true),
      ],
      masks: levelMasks(goals.map((goal) => ({ ...goal, level: [0, 0, -1] }))),
    },
    ...(judged.length > 0 ? [overBand('The load alone', bare), overBand('The load through the board', matched)] : []),
  ];
}

export function responseCharts(spec: Spec, full: Response, spread?: Spread): Chart[] {
  const spreads = spread && spreadsOf(full, spread);
  const response = thinned(full);
  const { network, model } = response;
  const goals = deviceOf(spec).goals(spec);
  const common = { model, ghz: ghzOf(network.frequenciesHz) };
  const outputs = network.impedancesOhm.length > 2 ? [1, 2] : [1];
  // Where next to nothing passes, delay is noise and would set the scale.
  const delay = (i: number): (number | null)[] =>
    groupDelaySeconds(network, i, 0).map((seconds, k) => (decibels(network.s[k][i][0]) > -12 ? seconds * 1e9 : null));
  return [
    ...loadCharts(spec, network).map((chart) => ({ ...common, ...chart })),
    {
      ...common,
      kind: 'lines',
      title: 'S-parameters',
      unit: 'dB',
      range: [floorDb(goals), 1],
      series: [
        ...levels(network),
        series(
          '−insertion loss',
          network.s.map((s) => -insertionLossDb(s)),
          4,
          true,
        ),
      ],
      masks: levelMasks(goals),
      spreads: spreads?.levels,
    },
    ...otherPortsChart(goals, response).map((chart) => ({ ...common, ...chart })),
    { ...common, ...phaseChart(goals, response), spreads: spreads?.phases },
    {
      ...common,
      kind: 'lines',
      title: 'Group delay, where the level is above −12 dB',
      unit: 'ns',
      series: outputs.map((i) => series(`S${i + 1}1`, delay(i), i)),
    },
    { ...common, ...smithChart('S11', trace(network, 0, 0), network.impedancesOhm[0]) },
  ];
}

/** The targets' limits alone, for a design that has no response. */
export function maskChart(spec: Spec): Chart {
  const goals = deviceOf(spec).goals(spec);
  return {
    kind: 'lines',
    title: 'S-parameters',
    model: "the targets' limits alone",
    ghz: ghzOf(plottedHz(spec)),
    unit: 'dB',
    range: [floorDb(goals), 1],
    series: [],
    masks: levelMasks(goals),
  };
}

/** A filter far beyond its band, with each solver's result where it reaches. */
export function outlookChart(spec: Spec, outlook: Outlook, simulations: readonly Response[]): Chart {
  const { frequenciesHz, boardDb, idealDb, surprises } = outlook;
  const solved = simulations.map((response, k) =>
    series(
      response.model,
      frequenciesHz.map((hz) => (covers(response.network, hz) ? decibels(sample(response, hz)[1][0]) : null)),
      2 + k,
    ),
  );
  const goals = deviceOf(spec).goals(spec);
  return {
    kind: 'lines',
    title: 'S21 to three times the upper edge',
    model: 'models that the curves name',
    ghz: ghzOf(frequenciesHz),
    unit: 'dB',
    range: [-70, 1],
    series: [series(outlook.model, boardDb, 1), ...solved, series('ideal circuit', idealDb, 4, true)],
    masks: levelMasks(goals.filter(({ level }) => level?.[0] === 1)),
    shaded: surprises.map(({ fromHz, toHz, passes }) => ({
      fromGhz: fromHz / 1e9,
      toGhz: toHz / 1e9,
      label: passes ? 'passes' : 'stops',
    })),
  };
}

/** What port 1's column leaves out, for targets that need the other ports driven. */
function otherPortsChart(goals: readonly Goal[], { network }: Response): Omit<Chart, 'model' | 'ghz'>[] {
  const columns = range(Math.min(drivenPorts(goals), network.s[0][0].length)).slice(1);
  const shown = columns.flatMap((j) =>
    range(network.impedancesOhm.length)
      .slice(j)
      .map((i): [number, number] => [i, j]),
  );
  const masks = goals.flatMap((goal) => {
    const k = shown.findIndex(([i, j]) => goal.level?.[0] === i && goal.level[1] === j);
    return k < 0 ? [] : masksOf(goal, k, (limit) => -limit, true);
  });
  const curves = levels(network, shown).map((each, k) => ({ ...each, colour: k }));
  return shown.length > 0
    ? [{ kind: 'lines', title: 'From the other ports', unit: 'dB', range: [floorDb(goals), 1], series: curves, masks }]
    : [];
}

const BAND_LABELS = { 'right-handed': 'RH', 'left-handed': 'LH', stop: 'stop', complex: 'complex' } as const;

export function dispersionCharts(
  cells: readonly Dispersion[],
  frequenciesHz: readonly number[],
  model: string,
  impedanceOhm: number,
): Chart[] {
  if (cells.length === 0) return [];
  const shaded = cells[0].bands.map(({ kind, fromHz, toHz }) => ({
    fromGhz: fromHz / 1e9,
    toGhz: toHz / 1e9,
    label: BAND_LABELS[kind],
  }));
  const common = { kind: 'lines', model, ghz: ghzOf(frequenciesHz), shaded } as const;
  const phases = cells.flatMap(({ cell, phasesDeg }, k) =>
    phasesDeg.map((mode, m) => series(phasesDeg.length > 1 ? `${cell} ${m + 1}` : cell, mode, k, k > 0)),
  );
  const impedances = cells.flatMap(({ cell, impedancesOhm }, k) =>
    impedancesOhm ? series(cell, impedancesOhm, k, k > 0) : [],
  );
  return [
    {
      ...common,
      title: `Dispersion βd, with the bands of the ${cells[0].cell}`,
      unit: '°',
      range: [0, 190],
      series: phases,
    },
    { ...common, title: 'Bloch impedance', unit: 'Ω', range: [0, 3 * impedanceOhm], series: impedances },
  ];
}

/** A file's curves, solid, over the design's, dashed. */
export function comparisonCharts(spec: Spec, design: Response, full: Response): Chart[] {
  const found = thinned(full);
  const frequenciesHz = found.network.frequenciesHz;
  // A gap has a single sample, which is too few to draw the design through.
  const s = found.network.s.map((own, k) =>
    own.flat().some(isMeasured) ? sample(design, Math.max(frequenciesHz[k], 1e3)) : own,
  );
  const network = { ...design.network, frequenciesHz, s };
  const goals = deviceOf(spec).goals(spec);
  const common = {
    kind: 'lines',
    model: `solid: ${found.model}; dashed: ${design.model}`,
    ghz: ghzOf(frequenciesHz),
  } as const;
  const shown = shownParameters(found.network);
  const absent = shownParameters(design.network).filter(([to]) => !shown.some(([i, j]) => i === to && j === 0));
  const lacking = absent.length > 0 ? ` (not measured: ${absent.map(([i, j]) => parameterName(i, j)).join(', ')})` : '';
  const phase = phaseChart(goals, found);
  const phases = phase.series.filter(({ values }) => values.some((value) => value !== null));
  const designPhase = phaseChart(goals, { ...design, network }).series.map((each) => ({
    ...each,
    label: `${each.label} design`,
    dashed: true,
  }));
  return [
    {
      ...common,
      title: `S-parameters${lacking}`,
      unit: 'dB',
      range: [floorDb(goals), 1],
      series: [
        ...levels(found.network),
        ...levels(network, [...shown, ...absent.filter(([i]) => i > 0)], ' design', true),
      ],
      masks: levelMasks(goals),
    },
    ...(phases.length > 0 ? [{ ...common, ...phase, series: [...phases, ...designPhase] }] : []),
  ];
}
