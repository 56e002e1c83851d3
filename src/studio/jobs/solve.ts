import { boardResponse } from '../../design/assess.js';
import { designOf } from '../../design/design.js';
import { readAnySpec } from '../../design/parse.js';
import { errorLines } from '../../engines/mesh-error.js';
import { type MeshLevel, remember } from '../../engines/store.js';
import { touchstone } from '../../export/touchstone.js';
import { solidOf } from '../../process/solid.js';
import { levelsChart } from '../../report/artwork-page.js';
import { responseCharts } from '../../report/charts.js';
import { type Odds, yieldKey } from '../../report/odds.js';
import { yieldTables } from '../../report/tables.js';
import { solve, subjectOf } from '../../simulate.js';
import { bytesOf, fileStem, type Project, readerOf } from '../project.js';
import type { Solved } from '../results.js';
import { curvesOf, html } from './curves.js';
import type { Watch } from './job.js';
import { MemoryStore, store } from './store.js';

export interface SolveInput {
  readonly project: Project;
  readonly mesh: MeshLevel;
}

/** With the board's yield too, if this worker has worked that out. */
export async function solveProject({ project, mesh }: SolveInput, { signal, tell }: Watch): Promise<Solved> {
  const subject = subjectOf(readAnySpec(project.text, undefined, readerOf(project)));
  const { assessment, doubts = [], ...simulation } = await solve(subject, 'mom', { mesh, store, signal, tell });
  const { network, model, error } = simulation;
  const { name } = subject.spec;
  const extension = new Set(network.impedancesOhm).size === 1 ? `s${network.impedancesOhm.length}p` : 'ts';
  const common = {
    warnings: doubts,
    touchstone: { name: `${fileStem(name)}.${extension}`, bytes: bytesOf(touchstone(network, name, model)) },
  };
  if (!subject.synthesis)
    return { ...common, ...curvesOf(assessment, [levelsChart(simulation)], errorLines(error)), kept: [] };

  const { spec } = subject;
  const { layout } = designOf(spec, subject.synthesis);
  const odds = store.get<Odds>(yieldKey(spec, layout));
  const kept = new MemoryStore(odds ? [[yieldKey(spec, layout), odds]] : []);
  remember(kept, solidOf(layout), 'mom', mesh, simulation);
  const spread = odds?.model.startsWith(model) ? odds.spread : undefined;
  const charts = responseCharts(spec, boardResponse(spec, layout, network, model), spread);
  return {
    ...common,
    ...curvesOf(assessment, charts, errorLines(error)),
    ...(odds && { yieldHtml: html(yieldTables(odds)) }),
    kept: [...kept.entries],
  };
}
