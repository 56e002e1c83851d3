import type { OrderVerdict } from '../checks/manifest.js';
import type { Violation } from '../checks/violation.js';
import { CIRCUIT_MODEL } from '../circuit/analyse.js';
import { dispersionOf } from '../circuit/dispersion.js';
import { assess, bandText, circuitOf, circuitResponse } from '../design/assess.js';
import { type Design, deviceOf, dimensionRows } from '../design/design.js';
import { outlookOf } from '../design/outlook.js';
import { modelName, type Simulation } from '../engines/store.js';
import { type CustomQuote, quoteLines } from '../export/order.js';
import { toMm } from '../layout/geometry.js';
import type { Response } from '../network/goals.js';
import { type Content, el, Markup } from '../text/markup.js';
import { boardData, boardView } from './board-view.js';
import { dispersionCharts, outlookChart, plottedHz, responseCharts } from './charts.js';
import { currentPictures } from './currents.js';
import { assessmentTables, Charts, page, section, table } from './html.js';
import { type Odds, percent, type Spread } from './odds.js';
import { checkTables, elementTables, yieldTables } from './tables.js';

export interface ReportInput {
  readonly design: Design;
  readonly violations: readonly Violation[];
  readonly verdict: OrderVerdict;
  readonly warnings: readonly string[];
  readonly remarks: readonly string[];
  readonly quote?: CustomQuote;
  readonly schematicSvg: string;
  /** Simulations of this very board. */
  readonly simulations: readonly (Response & Simulation)[];
  readonly odds?: Odds;
}

const STATUS_WORDS = {
  untuned: 'Untuned',
  stale: 'Tuned, but its verdict is stale',
  met: 'Tuned: every target met',
  missed: 'Tuned: a target missed',
} as const;

function summary(
  { design, violations, verdict, warnings, simulations, odds, quote }: ReportInput,
  circuit: Response,
): Content {
  const { spec, layout } = design;
  const chip = (good: boolean | undefined, text: string): Content =>
    el('li', { class: good === undefined ? 'open' : good ? 'good' : 'bad' }, text);
  const score = (response: Response): string => {
    const { targets } = assess(spec, response);
    return `${targets.filter((verdict) => verdict.met).length} of ${targets.length} targets met by the ${response.model}`;
  };
  const { x1, y1 } = layout.parts[0].outline;
  return [
    el('p', { class: 'note' }, `${spec.device}, ${toMm(x1)} × ${toMm(y1)} mm`),
    el(
      'ul',
      { class: 'chips' },
      chip(verdict.ready, verdict.ready ? 'Ready to order' : 'Do not order'),
      chip(
        violations.length === 0,
        violations.length === 0 ? 'Rules and connectivity pass' : `${violations.length} checks fail: do not fabricate`,
      ),
      verdict.by
        ? chip(verdict.status === 'met', `${STATUS_WORDS[verdict.status]} by the ${verdict.by}`)
        : chip(undefined, STATUS_WORDS[verdict.status]),
      simulations.length > 0
        ? simulations.map((response) => chip(assess(spec, response).met, score(response)))
        : chip(undefined, 'No curves of the board here: run "etchwave simulate SPEC --engine mom", then build again'),
      odds && chip(odds.yield >= 0.9 || undefined, `Yield ${percent(odds.yield)} by the ${modelName('mom', 'normal')}`),
      el('li', {}, score(circuit)),
    ),
    el('p', { class: 'note' }, quote ? quoteLines(quote).join(' ') : `Pooled service: ${spec.service?.title}.`),
    verdict.loss && el('p', { class: 'note' }, `The ${verdict.loss}.`),
    warnings.map((warning) => el('p', { class: 'warning' }, `Warning: ${warning}.`)),
  ];
}

function cellAnalysis({ spec, synthesis }: Design, frequenciesHz: readonly number[], charts: Charts): Content {
  const device = deviceOf(spec);
  const cells = device.cells(spec, synthesis);
  if (cells.length === 0) return undefined;
  const dispersion = cells.map((cell) => dispersionOf(cell, frequenciesHz));
  const rows = dispersion
    .filter(({ bands }) => bands.length > 0)
    .map(({ cell, bands }) => [cell, bands.map((band) => `${band.kind} ${bandText(band)}`).join(', ')]);
  const closure = device.stopbandRatio?.(synthesis.elements);
  return [
    charts.place(dispersionCharts(dispersion, frequenciesHz, CIRCUIT_MODEL, cells[0].netlist.ports[0].impedanceOhm)),
    table([['Cell', `Bands, by the ${CIRCUIT_MODEL}`], ...rows]),
    closure &&
      el(
        'p',
        { class: 'note' },
        `The stopbands close when ${closure.condition} is 1. Here it is ${closure.ratio.toFixed(4)}.`,
      ),
  ];
}

export function report(input: ReportInput): string {
  const { design, violations, simulations, odds, verdict, remarks } = input;
  const { spec, synthesis, layout } = design;
  const frequenciesHz = plottedHz(spec);
  const circuit = circuitResponse(circuitOf(spec, synthesis), frequenciesHz);
  const [charts, outlook] = [new Charts(), outlookOf(design)];
  const results = (response: Response, spread?: Spread): Content => [
    assessmentTables(assess(spec, response)),
    charts.place(responseCharts(spec, response, spread)),
  ];
  const content = [
    summary(input, circuit),
    el('section', { id: 'board' }, boardView(layout, violations)),
    simulations.map((response) =>
      section(
        `The board, by the ${response.model}`,
        results(response, odds?.model.startsWith(response.model) ? odds.spread : undefined),
        currentPictures(layout.parts[0].outline, response.currents ?? [], response.model),
      ),
    ),
    odds && section('Yield', yieldTables(odds)),
    verdict.reached &&
      section(
        'The tuning',
        table([
          [`As recorded in the spec, by the ${verdict.by}`],
          ...verdict.reached.map((line) => [line]),
          ...(verdict.yield ? [[`The yield is ${verdict.yield}`]] : []),
        ]),
      ),
    outlook &&
      section(
        'Beyond the band',
        el(
          'p',
          { class: 'note' },
          'The line model is rough this far up. For a solver to show it, widen sweep and run simulate with --engine mom.',
        ),
        charts.place([outlookChart(spec, outlook, simulations)]),
      ),
    section(
      'The ideal circuit',
      el(
        'p',
        { class: 'note' },
        'These are the lossless lumped elements that the board aims at. They are not a prediction of the board.',
      ),
      results(circuit),
      cellAnalysis(design, frequenciesHz, charts),
    ),
    section(
      spec.cells > 1 ? `Schematic of one of the ${spec.cells} cells` : 'Schematic',
      el(
        'p',
        { class: 'note' },
        `Values are as connected.${'L_m' in synthesis.elements ? ' L_m is mutual only: it couples the two rows and adds no self inductance.' : ''}`,
      ),
      el('div', { id: 'schematic' }, new Markup(input.schematicSvg)),
    ),
    remarks.length > 0 &&
      section(
        'Defaults and remarks',
        remarks.map((remark) => el('p', { class: 'note' }, `${remark[0].toUpperCase()}${remark.slice(1)}.`)),
      ),
    section('Elements', elementTables(design)),
    section('Dimensions', table([['Dimension', 'Value', 'Origin', 'Meaning'], ...dimensionRows(design)])),
    section('Stackup and checks', checkTables(design, violations)),
  ];
  return page(spec.name, content, { board: boardData(design), charts: charts.all });
}
