// Measured boards against a spec's prediction, for the command and the studio alike.
import type { ArtworkSpec } from './design/artwork-spec.js';
import { circuitOf, circuitResponse, sweepHz } from './design/assess.js';
import { compareArtworkBoard, compareBoard, predictionOf, withFeeds } from './design/compare-board.js';
import { designOf } from './design/design.js';
import type { Synthesis } from './devices/device.js';
import type { Spec } from './devices/spec.js';
import type { SolveOptions } from './engines/solver.js';
import type { MeshLevel, Simulation } from './engines/store.js';
import { DesignError, InputError } from './errors.js';
import { clamp } from './math/arrays.js';
import type { Sweep } from './network/band.js';
import type { Response } from './network/goals.js';
import type { BoardFiles } from './read/touchstone/file-ports.js';
import { type Measurement, measure } from './read/touchstone/measurement.js';
import { comparisonCharts } from './report/charts.js';
import { artworkCharts, type Compared } from './report/comparison-page.js';
import type { Chart } from './report/page-data.js';
import { type AnyEngine, defaultEngine, type Subject, solve, solveArtwork, subjectOf } from './simulate.js';
import { formatQuantity } from './text/units.js';

/** What the files are set against. */
export interface Against {
  readonly planes?: 'ports' | 'cells';
  readonly engine?: AnyEngine;
  readonly mesh?: MeshLevel;
}

type Work = Pick<SolveOptions, 'store' | 'signal' | 'tell'>;

/** The least that a spec's sweep may start at. */
const LOWEST_HZ = 1e6;

interface Outcome {
  readonly compared: readonly Compared[];
  /** Left out against the ideal circuit. */
  readonly solved?: Simulation;
  readonly warnings?: readonly string[];
}

const shownOf = (charts: readonly Chart[], { lacksPhase }: Measurement): Chart[] =>
  charts.filter(({ unit }) => !lacksPhase || unit !== '°');

async function againstDesign(
  spec: Spec,
  synthesis: Synthesis,
  boards: readonly BoardFiles[],
  options: Against & Work,
): Promise<Outcome> {
  const isCircuit = ({ sources }: BoardFiles): boolean => sources.every(({ data }) => data.isCircuit);
  const { mesh = 'normal', engine = !options.mesh && boards.every(isCircuit) ? 'circuit' : 'mom' } = options;
  if (engine === 'circuit' && options.mesh)
    throw new InputError({
      field: '--mesh',
      message: 'the ideal circuit has no mesh; leave it out, or use --engine mom',
    });
  const ideal = circuitResponse(
    circuitOf(spec, synthesis),
    sweepHz({ ...spec.sweep, points: Math.max(901, spec.sweep.points) }),
  );
  const measurements = boards.map((board) => {
    const measured = measure(board, ideal.network);
    const planes = options.planes ?? (isCircuit(board) ? 'cells' : 'ports');
    return planes === 'cells' ? measured : withFeeds(spec, designOf(spec, synthesis).layout, measured);
  });
  const against = (design: Response): Compared[] =>
    measurements.map((found) => ({
      comparison: compareBoard(spec, design, found),
      charts: shownOf(comparisonCharts(spec, design, found), found),
    }));
  if (engine === 'circuit') return { compared: against(ideal) };

  try {
    const solved = await solve(subjectOf(spec), engine, { ...options, mesh });
    return { compared: against(predictionOf(spec, designOf(spec, synthesis).layout, solved)), solved };
  } catch (error) {
    if (!(error instanceof DesignError) || options.engine || options.mesh) throw error;
    const warning = `this board has no prediction, so its ideal circuit stands in: ${error.message}`;
    return { compared: against(ideal), warnings: [warning] };
  }
}

/** The frequencies of the files, but for the lowest, which say nothing of copper. */
function measuredSweep(boards: readonly BoardFiles[]): Sweep {
  const sweeps = boards.flatMap(({ sources }) => sources.map(({ data }) => data.frequenciesHz));
  const toHz = Math.max(...sweeps.map((f) => f[f.length - 1]));
  const fromHz = Math.min(Math.max(toHz / 1000, LOWEST_HZ, Math.min(...sweeps.map(([hz]) => hz))), 0.999 * toHz);
  return { fromHz, toHz, points: clamp(Math.max(...sweeps.map(({ length }) => length)), 451, 2001) };
}

function overSweep(spec: ArtworkSpec, sweep: Sweep): ArtworkSpec {
  const own = spec.onSweep?.(sweep);
  const note = `The sweep is the measurement's: ${[sweep.fromHz, sweep.toHz].map((hz) => formatQuantity(hz, 'Hz')).join(' to ')}`;
  return own ? { ...own, notes: [...own.notes, note] } : spec;
}

async function againstArtwork(
  spec: ArtworkSpec,
  boards: readonly BoardFiles[],
  options: Against & Work,
): Promise<Outcome> {
  if (options.planes === 'cells')
    throw new InputError({ field: '--planes', message: "artwork has no cells; the planes are the spec's ports" });
  const { fromHz, toHz } = spec.sweep;
  for (const { file, data } of boards.flatMap((board) => board.sources)) {
    if (data.frequenciesHz.some((hz) => hz >= fromHz && hz <= toHz)) continue;
    const sweep = [fromHz, toHz].map((hz) => formatQuantity(hz, 'Hz')).join(' to ');
    throw new InputError({ file, message: `none of its frequencies lies in the spec's sweep, ${sweep}` });
  }
  const { engine = defaultEngine(spec), mesh = 'normal' } = options;
  const solved = await solveArtwork(spec, engine, { ...options, mesh });
  const compared = boards.map((board) => {
    const found = measure(board, solved.network);
    return {
      comparison: compareArtworkBoard(solved, found),
      charts: shownOf(artworkCharts(solved, found), found),
    };
  });
  return { compared, solved, warnings: solved.doubts };
}

/** The subject that it gives is the one that was solved: artwork with no sweep of its own takes the measurement's. */
export async function compareBoards(
  given: Subject,
  boards: readonly BoardFiles[],
  options: Against & Work,
): Promise<Outcome & { readonly subject: Subject }> {
  if (given.synthesis)
    return { subject: given, ...(await againstDesign(given.spec, given.synthesis, boards, options)) };
  const spec = overSweep(given.spec, measuredSweep(boards));
  return { subject: subjectOf(spec), ...(await againstArtwork(spec, boards, options)) };
}
