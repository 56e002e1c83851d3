// `calibrate` from a design's own measured boards.

import { existsSync } from 'node:fs';
import { movementLines, remarkLines } from '../../design/compare-board.js';
import { type Design, designOf } from '../../design/design.js';
import { copperFingerprint, digest } from '../../design/fingerprints.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { verdictCells } from '../../network/goals.js';
import {
  type BoardCalibration,
  calibrateBoards,
  type MeasuredBoard,
} from '../../optimise/calibrate/board/calibrate.js';
import type { Finding } from '../../optimise/calibrate/calibrate.js';
import { processText } from '../../optimise/calibrate/write-process.js';
import { tolerancesOf } from '../../process/tolerances.js';
import type { BoardFiles } from '../../read/touchstone/file-ports.js';
import { measure } from '../../read/touchstone/measurement.js';
import {
  amount,
  type CalibrateFlags,
  checkProcessPath,
  findingLines,
  findingValues,
  modelErrorLine,
} from '../calibration.js';
import { diskStore } from '../disk-store.js';
import { interruptible } from '../engines.js';
import { readBytes, writeWhole } from '../files.js';
import { readBoards } from '../measured-boards.js';
import { result, table, tell, warn } from '../output.js';
import { loadSpec } from '../spec-file.js';

function measuredBoard(board: BoardFiles): MeasuredBoard {
  const ideal = board.sources.find(({ data }) => data.isCircuit);
  if (ideal)
    throw new InputError({
      file: ideal.file,
      message: 'this is the ideal circuit, which says nothing of a process; simulate with --engine mom',
    });
  return {
    file: board.typed.join(' '),
    analyserOhm: board.sources[0].data.references[0][0].re,
    measure: (expected) => measure(board, expected),
  };
}

const listed = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);
const moves = (share: number): string => `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(1)} %`;

/** What the fit cannot tell, and what of it holds for another order. */
function limitLines({ alike, unseen, chance, widening, shift, findings, process }: BoardCalibration): string[] {
  const er = findings.find(({ key }) => key === 'er') as Finding;
  return [
    ...alike.map((names) => `Cannot be told apart, and share their effect by their tolerances: ${listed(names)}.`),
    ...(unseen.length > 0 ? [`Hardly seen, and held near nominal: ${listed(unseen)}.`] : []),
    ...(widening > 1.5
      ? [`The board is further off than its tolerances allow, so the fit takes them as ${widening} times as wide.`]
      : []),
    ...(chance.length > 0 ? [`Left out of the file, since they fall anew on each board: ${listed(chance)}.`] : []),
    ...(shift
      ? [
          `By the tolerances, a shift in frequency of ${moves(shift.solver)} is the solver's, and holds in any lot; ${moves(shift.lot)} is this lot's.`,
        ]
      : []),
    'The next board is centred on this lot. Where another lot is nominal, it is off by what this one was.',
    ...(findings.some(({ key }) => key === 'model')
      ? [
          `The file's εr of ${amount(er, process.errors.er, true)} stands for the solver's error too, so it is for this design and the built-in solver alone: tune without --verify.`,
        ]
      : []),
  ];
}

/** Misses that the new process does not give, and that `tune` will therefore not mend. */
function unexplained({ boards, explained }: BoardCalibration): string[] {
  return boards.flatMap(({ file, comparison, delayPs }) => {
    const misses = comparison.targets.filter(({ status }, g) => status === 'missed' && explained.targets[g].met);
    const more = misses.length > 1 ? ` and ${misses.length - 1} more` : '';
    const jacks = Math.abs(delayPs) >= 1 ? `jacks, which each delay by ${delayPs} ps` : 'jacks';
    return misses.length > 0
      ? `${file} misses ${misses[0].target}${more}, which the board meets by the new process, so tune will not mend that. It comes from this board's ${jacks}; from its loss, chips or holes; or from the solver`
      : [];
  });
}

/**
 * What the process file records of its data and its board. After "process" is added and the spec is tuned, the same command
 * would lay the old measurement to new copper, so that is refused.
 */
function stampFor({ layout }: Design, boards: readonly BoardFiles[], output: string): string {
  const data = `data ${digest(boards.flatMap(({ sources }) => sources.map(({ data: { s } }) => [s.length, s[s.length >> 1]])))}`;
  const stamp = `${data}, board ${digest(copperFingerprint(layout), layout.process.errors)}`;
  const before = existsSync(output) ? new TextDecoder().decode(readBytes(output, LIMITS.specBytes)) : '';
  if (!before.includes(data) || before.includes(stamp)) return stamp;
  throw new InputError({
    file: output,
    message:
      "this was fitted to the same measurement, and the spec's copper or process has changed since. Give the spec as it was ordered; if it is that now, delete this file or choose another with -o",
  });
}

export async function fromBoards(specFile: string, files: readonly string[], options: CalibrateFlags): Promise<void> {
  const { output } = options;
  const design = designOf(loadSpec(specFile));
  const { spec, layout } = design;
  checkProcessPath(output);
  const given = readBoards(['calibrate', specFile], files, layout.ports.length, { '-o': output });
  const measured = given.map(measuredBoard);
  const stamp = stampFor(design, given, output);
  const found = await interruptible((signal) => calibrateBoards(design, measured, { store: diskStore, signal, tell }));
  const { model, findings, alike, unseen, chance, widening, shift, boards, explained } = found;
  const remarks = limitLines(found);
  const count = boards.length > 1 ? `${boards.length} boards` : 'one board';
  writeWhole(output, processText(found, layout.stackup, { measured: `${count} of ${spec.name} (${stamp})`, remarks }));

  const warnings = [
    ...spec.warnings,
    ...boards.flatMap(({ comparison }) => comparison.warnings),
    ...unexplained(found),
  ];
  warn(warnings);
  const modelError = tolerancesOf({ ...layout, process: found.process }).model;
  const data = {
    name: spec.name,
    file: output,
    model,
    values: findingValues(findings),
    notMeasured: findings.filter((own) => !own.measured).map(({ name }) => name),
    alike,
    unseen,
    chance,
    widening,
    shift: shift ?? null,
    modelError,
    boards: boards.map(({ comparison: { met, targets, moved }, ...fit }) => ({ ...fit, met, targets, moved })),
    explained: explained.targets,
    warnings,
  };
  const remarkOn = ({ name, measured: isMeasured }: Finding): string =>
    isMeasured ? '' : unseen.includes(name) ? 'hardly seen' : 'rests on the tolerances';
  result(options, data, () => [
    ...boards.flatMap(({ file, comparison, misfit }) => [
      `${file}, against the ${model}; it is fitted to ${misfit} rms in S, beyond its noise.`,
      ...[...movementLines(comparison), ...remarkLines(comparison)].map((line) => `  ${line}`),
    ]),
    ...findingLines(model, findings, remarkOn),
    ...table([
      ['Target', 'Limit', ...boards.map(({ file }) => file), 'By the new process'],
      ...explained.targets.map((verdict, g) => [
        ...verdictCells(verdict).slice(0, 2),
        ...[...boards.map(({ comparison }) => comparison.targets[g]), verdict].map((own) =>
          verdictCells(own).slice(2).join(', '),
        ),
      ]),
    ]),
    ...remarks,
    modelErrorLine(tolerancesOf(layout).model, modelError),
    `Wrote ${output}. Name it as "process" in your spec and tune, to centre the next order on it.`,
  ]);
}
