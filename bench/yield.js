// The templates' yields, and the model behind them: node bench/yield.js one|panel|whole|record [spec or template...]
import { readFileSync, writeFileSync } from 'node:fs';
import { loadSpec } from '../dist/cli/spec-file.js';
import { assess } from '../dist/design/assess.js';
import { designOf } from '../dist/design/design.js';
import { solveByMoments } from '../dist/engines/mom/simulate.js';
import { NO_STORE } from '../dist/engines/store.js';
import { toMm } from '../dist/layout/geometry.js';
import { drawBoards, judgeBoards, meets } from '../dist/optimise/boards.js';
import { LinearModel } from '../dist/optimise/linear-model.js';
import { settingOf } from '../dist/optimise/setting.js';
import { chooseVariants } from '../dist/optimise/variants.js';
import { solveDrawn } from '../dist/optimise/whole-board.js';
import { drawingOf, tunedText } from '../dist/optimise/write-spec.js';
import { looseEtchOf, yieldOf } from '../dist/optimise/yield.js';
import { ENOUGH_YIELD } from '../dist/process/tolerances.js';
import { yieldRecord } from '../dist/report/odds.js';
import { report, specFile, TEMPLATES, template } from './measure.js';

const TUNED = TEMPLATES.filter((name) => /^tuned:/m.test(template(name)));
const WHOLE_SOLVES = 200;

const specOf = (name) => loadSpec(specFile(name));

async function modelOf(spec) {
  const design = designOf(spec);
  return LinearModel.of(await settingOf(design, 'normal'), design.dimensions);
}

const PARTS = {
  one: [
    TUNED,
    async (name) => {
      const model = await modelOf(specOf(name));
      const odds = await yieldOf(model, { store: NO_STORE });
      const { x1, y1 } = model.layout.parts[0].outline;
      const verdict = odds.nominalMet ? 'meets its targets' : 'MISSES a target';
      report(`${name}, ${toMm(x1)} × ${toMm(y1)} mm, ${verdict} as drawn; one board`, 100 * odds.yield, '%');
      report('  if the solver were exact', 100 * odds.yieldIfModelExact, '%');
      if (!odds.nominalMet) process.exitCode = 1;
    },
  ],
  /** The paper's boards are for comparing with it, and not for ordering. */
  panel: [
    TUNED.filter((name) => !name.endsWith('-paper')),
    async (name) => {
      const { yield: share, boards } = await chooseVariants(specOf(name), { boards: 5, tell: () => {} });
      report(`${name}, one board`, 100 * boards[0].yield, '%');
      report(`  a panel of ${boards.length}, of which none passes`, 100 * (1 - share), '%', 5);
    },
  ],
  /** Writes today's odds into each record, and leaves its copper and verdict. It runs only by name. */
  record: [
    TUNED,
    async (name) => {
      const spec = specOf(name);
      if (spec.tuning !== 'tuned') throw new Error(`${name} must be tuned again`);
      const model = await modelOf(spec);
      const odds = await yieldOf(model, { store: NO_STORE });
      const tuned = {
        ...spec.tuned,
        process: drawingOf(spec, spec.dimensions).process,
        yield: yieldRecord(odds),
        looseEtch: odds.yield >= ENOUGH_YIELD ? await looseEtchOf(model) : undefined,
      };
      writeFileSync(specFile(name), tunedText(readFileSync(specFile(name), 'utf8'), spec, spec.dimensions, tuned));
      console.log(`${name}: ${tuned.yield}`);
    },
  ],
  /** Boards of their own, each meshed and solved afresh. */
  whole: [
    ['line', 'crlh', 'band-pass', 'filter'],
    async (name) => {
      const spec = specOf(name);
      const model = await modelOf(spec);
      const [{ causes }, stated] = [model.setting, (await yieldOf(model, { store: NO_STORE })).yield];
      const draws = drawBoards(WHOLE_SOLVES, causes, 7);
      const [predicted, found] = [(await judgeBoards(model, draws)).map(meets), []];
      for (const draw of draws) {
        const board = { spec, layout: model.layout, causes, draw };
        found.push(
          assess(spec, await solveDrawn(board, spec.sweep, solveByMoments, { mesh: 'normal', store: NO_STORE })).met,
        );
      }
      const share = (verdicts) => (100 * verdicts.filter(Boolean).length) / WHOLE_SOLVES;
      const alike = found.filter((met, k) => met === predicted[k]).length;
      console.log(
        `${name}: stated ${(100 * stated).toFixed(1)} %; of these boards the model passes ${share(predicted)} %`,
      );
      console.log(`  whole solves pass ${share(found)} %, with the model's verdict on ${alike} of ${WHOLE_SOLVES}`);
      report('  apart', Math.abs(100 * stated - share(found)), 'points', 5);
    },
  ],
};

const [part, ...given] = process.argv.slice(2);
for (const [usual, measure] of part ? [PARTS[part]] : [PARTS.one, PARTS.panel, PARTS.whole])
  for (const name of given.length > 0 ? given : usual) await measure(name);
