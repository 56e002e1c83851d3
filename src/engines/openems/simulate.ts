import { setMaxListeners } from 'node:events';
import { gapImpedance } from '../../circuit/chip.js';
import { joined } from '../../circuit/join.js';
import { DesignError } from '../../errors.js';
import { host } from '../../host/index.js';
import { LIMITS } from '../../limits.js';
import { linspace, range } from '../../math/arrays.js';
import type { Complex } from '../../math/complex.js';
import { gapsOf, portOhmsOf, type Solid } from '../../process/solid.js';
import { calibrationLines, isMismatched, portErrors, withoutPorts } from '../port-calibration.js';
import { sizeAdvice } from '../size-advice.js';
import type { Solver } from '../solver.js';
import { modelName } from '../store.js';
import { mirrorPorts } from '../symmetry.js';
import { drive } from './drive.js';
import { pulseSweep } from './films.js';
import { LEVELS } from './levels.js';
import { cellCount, type Grid, meshOf } from './mesh.js';
import { findOpenEms, UNSTABLE } from './run.js';
import { scattering, type Waves } from './signals.js';
import { timeStepSeconds } from './time-step.js';

// For the estimate only: cell updates a second on one core, and the periods of the top frequency that a run takes.
const CELLS_PER_SECOND = 130e6;
const TYPICAL_PERIODS = 45;
/** How many times longer a board with sharp resonances takes. */
const RINGING = 4;
const MOST_THREADS = 4;

const mirrored = ({ leaving, entering }: Waves, images: readonly number[]): Waves => ({
  leaving: images.map((p) => leaving[p]),
  entering: images.map((p) => entering[p]),
});

/** Under this a run ends before the lowest frequencies have settled. */
const LEAST_CHIPS_HZ = 300e6;

async function solveOn(grid: Grid, ...[solid, asked, options]: Parameters<Solver>): ReturnType<Solver> {
  findOpenEms();
  const [sweep, gaps, all] = [pulseSweep(solid, asked), gapsOf(solid), portOhmsOf(solid)];
  if (gaps.length > 0 && asked.toHz < LEAST_CHIPS_HZ)
    throw new DesignError(
      `openEMS cannot judge a board of chips under ${LEAST_CHIPS_HZ / 1e6} MHz, where its copper matters little. Use the built-in solver alone.`,
    );
  const cells = `${(cellCount(grid) / 1e6).toFixed(2)} million cells`;
  if (cellCount(grid) > LIMITS.fdtdCells) {
    const advice = await sizeAdvice(
      options.mesh,
      sweep,
      (level, tried) => cellCount(meshOf(solid, tried, level)) <= LIMITS.fdtdCells,
    );
    throw new DesignError(
      `the ${options.mesh} mesh has ${cells}, past the limit of ${LIMITS.fdtdCells / 1e6} million. ${advice}`,
    );
  }
  // A sheet that reflects strongly can be taken out only of the whole matrix.
  const firstOnly =
    options.firstPortOnly && gaps.length === 0 && !solid.ports.slice(1).some((port) => isMismatched(solid, port));
  const wanted = range(firstOnly ? 1 : all.length);
  const mirror = mirrorPorts(solid);
  const waiting = wanted.filter((p) => !mirror || mirror[p] >= p);
  const lanes = options.cluster ? waiting.length : Math.min(waiting.length, host.threads());
  const threads = options.cluster ? 1 : Math.min(MOST_THREADS, Math.floor(host.threads() / lanes));
  const updates = (cellCount(grid) * TYPICAL_PERIODS) / sweep.toHz / timeStepSeconds(grid);
  const minutes = (Math.ceil(waiting.length / lanes) * updates) / CELLS_PER_SECOND / threads ** 0.7 / 60;
  options.tell?.(
    `openEMS: ${cells}, ${waiting.length} of ${all.length} ports to drive, about ${Math.ceil(minutes)} to ${Math.ceil(RINGING * minutes)} min unless cached`,
  );

  const frequenciesHz = linspace(asked.fromHz, asked.toHz, asked.points).filter((hz) =>
    (options.within ?? [{ fromHz: 0, toHz: Infinity }]).some(({ fromHz, toHz }) => fromHz <= hz && hz <= toHz),
  );
  const runs: Waves[][] = [];
  const failed = new AbortController();
  const shared = { ...options, signal: AbortSignal.any([failed.signal, ...(options.signal ? [options.signal] : [])]) };
  // Each job listens to it, and Node warns of more than ten.
  setMaxListeners(0, shared.signal);
  const line = async (plain: Solid, hz: number): Promise<Complex[]> => {
    const [waves] = await drive(plain, meshOf(plain, sweep, options.mesh), sweep, [hz], 0, 1, shared);
    return scattering([waves, mirrored(waves, [1, 0])]).map((row) => row[0]);
  };
  // The ports' lines go out with the board, so that they do not each wait in a cluster's queue afterwards.
  const ahead =
    options.cluster && !options.rawPorts ? solid.ports.map((port) => calibrationLines(solid, port, sweep.toHz)) : [];
  const work = [
    ...waiting.map(async (p) => {
      runs[p] = await drive(solid, grid, sweep, frequenciesHz, p, MOST_THREADS, shared);
    }),
    ...ahead.flatMap(({ lines, hz }) => lines.map((plain) => line(plain, hz))),
  ];
  await Promise.all(work.map((each) => each.catch((error) => failed.abort(error))));
  shared.signal.throwIfAborted();

  const s = frequenciesHz.map((hz, k) => {
    const copper = scattering(
      all.map((_, p) => runs[p]?.[k] ?? (mirror && runs[mirror[p]] && mirrored(runs[mirror[p]][k], mirror))),
    );
    return joined(
      copper,
      gaps.map((gap) => gapImpedance(gap, hz)),
    ).s.map((row) => row.slice(0, wanted.length));
  });
  const raw = { frequenciesHz, s, impedancesOhm: solid.ports.map((port) => port.impedanceOhm) };
  const { error } = LEVELS[options.mesh];
  return {
    model: modelName('openems', options.mesh),
    error: { ...error, frequencyShare: error.frequencyShare + grid.staircaseShare },
    network: options.rawPorts ? raw : withoutPorts(raw, await portErrors(solid, sweep.toHz, line)),
  };
}

/** A lossy sheet between very thin cells can grow without bound, at any time step. */
const STURDY_APART = 0.4;

export const solveWithOpenEms: Solver = async (solid, sweep, options) => {
  try {
    return await solveOn(meshOf(solid, pulseSweep(solid, sweep), options.mesh), solid, sweep, options);
  } catch (error) {
    // A cluster passes on only the words.
    if (!(error instanceof DesignError && error.message.includes(UNSTABLE))) throw error;
    options.tell?.(`${UNSTABLE}, so it is made once more without the mesh's thinnest cells.`);
    return solveOn(meshOf(solid, pulseSweep(solid, sweep), options.mesh, STURDY_APART), solid, sweep, options);
  }
};
