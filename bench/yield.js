// The templates' yields, and the model behind them: node bench/yield.js panel|whole [spec or template...]
import { existsSync } from 'node:fs';
import { loadSpec } from '../dist/cli/spec-file.js';
import { assess, boardResponse } from '../dist/design/assess.js';
import { designOf } from '../dist/design/design.js';
import { solveByMoments } from '../dist/engines/mom/simulate.js';
import { NO_STORE } from '../dist/engines/store.js';
import { drawBoards, judgeBoards, meets } from '../dist/optimise/boards.js';
import { LinearModel } from '../dist/optimise/linear-model.js';
import { settingOf } from '../dist/optimise/setting.js';
import { chooseVariants } from '../dist/optimise/variants.js';
import { yieldOf } from '../dist/optimise/yield.js';
import { drawnBoard } from '../dist/process/causes.js';
import { solidOf } from '../dist/process/solid.js';
import { report } from './measure.js';

const TUNED = [
  'low-pass',
  'high-pass',
  'band-pass',
  'crlh',
  'table-1-cell',
  'line',
  'bridged-t',
  'bridged-t-pooled',
  'inverter',
  'coupler',
];
const WHOLE_SOLVES = 200;

const specOf = (name) => loadSpec(existsSync(name) ? name : `templates/${name}.yaml`);

async function modelOf(spec) {
  const design = designOf(spec);
  return LinearModel.of(await settingOf(design, 'normal'), design.dimensions);
}

const PARTS = {
  panel: [
    [...TUNED, 'coupler-pooled', 'filter', 'diplexer', 'wilkinson', 'hybrid'],
    async (name) => {
      const { yield: share, boards } = await chooseVariants(specOf(name), { boards: 5, tell: () => {} });
      report(`${name}, one board`, 100 * boards[0].yield, '%');
      report(`  a panel of ${boards.length}, of which none passes`, 100 * (1 - share), '%', 5);
    },
  ],
  /** Boards of their own, each meshed and solved afresh. */
  whole: [
    ['line', 'crlh', 'band-pass', 'filter'],
    async (name) => {
      const spec = specOf(name);
      const model = await modelOf(spec);
      const [{ causes }, stated] = [model.setting, (await yieldOf(model, { store: NO_STORE })).yield];
      const draws = drawBoards(WHOLE_SOLVES, causes.length, 7);
      const [predicted, found] = [(await judgeBoards(model, draws)).map(meets), []];
      for (const draw of draws) {
        const layout = drawnBoard(model.layout, causes, draw);
        const whole = await solveByMoments(solidOf(layout), spec.sweep, { mesh: 'normal', store: NO_STORE });
        found.push(assess(spec, boardResponse(spec, layout, whole.network, whole.model)).met);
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
for (const [usual, measure] of part ? [PARTS[part]] : Object.values(PARTS))
  for (const name of given.length > 0 ? given : usual) await measure(name);
