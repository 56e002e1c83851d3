// All that follows a change at once: the layout first, then the quick model, the checks and the parts.

import { describe } from '../../build/describe.js';
import { checkLayout, type Review, reviewOf } from '../../build/review.js';
import { designOnService, serviceAdvice } from '../../build/service-advice.js';
import { staleReasons } from '../../build/verdict.js';
import type { Violation } from '../../checks/violation.js';
import { type ArtworkSpec, isArtwork } from '../../design/artwork-spec.js';
import { assess, circuitOf, circuitResponse } from '../../design/assess.js';
import { type Design, designOf, deviceOf, dimensionRows } from '../../design/design.js';
import { outlookOf } from '../../design/outlook.js';
import { readAnySpec } from '../../design/parse.js';
import { staleWarning, tuningWarnings } from '../../design/tuning.js';
import type { Spec } from '../../devices/spec.js';
import { DesignError, problemsIn } from '../../errors.js';
import { quoteLines } from '../../export/order.js';
import { partLines } from '../../export/parts-list.js';
import { host } from '../../host/index.js';
import { copperPictures } from '../../report/artwork-page.js';
import { boardData, boardView } from '../../report/board-view.js';
import { maskChart, outlookChart, plottedHz, responseCharts } from '../../report/charts.js';
import { checkTables, elementTables } from '../../report/tables.js';
import { el } from '../../text/markup.js';
import { sizeText, stackText } from '../captions.js';
import { pause } from '../pause.js';
import { type Project, readerOf } from '../project.js';
import type { Curves, Draft, DrawnBoard } from '../results.js';
import { curvesOf, html } from './curves.js';
import type { Watch } from './job.js';
import { previewOf, rememberForPreview } from './preview.js';

const PREVIEW_MS = 1200;

const artworkDraft = (spec: ArtworkSpec): Draft => ({
  name: spec.name,
  isArtwork: true,
  board: { html: html(copperPictures(spec)), caption: 'the copper that is solved' },
  warnings: spec.warnings,
  notes: spec.notes,
});

const drawn = (design: Design, caption: string, violations: readonly Violation[] = []): DrawnBoard => ({
  html: boardView(design.layout, violations).source,
  data: boardData(design),
  caption,
});

/** The model that follows the dimensions, where the device has one. */
function quickCurves(design: Design): Curves {
  const { spec, synthesis, dimensions } = design;
  const lossy = deviceOf(spec).lossy?.(spec, dimensions);
  const circuit = circuitResponse(lossy?.netlist ?? circuitOf(spec, synthesis), plottedHz(spec));
  const response = lossy ? { ...circuit, model: lossy.model } : circuit;
  const outlook = outlookOf(design);
  const charts = [...responseCharts(spec, response), ...(outlook ? [outlookChart(spec, outlook, [])] : [])];
  const note = lossy
    ? 'The quick model leaves out the feeds, and stray coupling between parts.'
    : 'The ideal circuit is what the board aims at. It is not a prediction of the board.';
  return curvesOf(assess(spec, response), charts, [note]);
}

function reviewed(design: Design, { verdict, checks, warnings, remarks, order }: Review): Draft {
  const bought = partLines(describe(design, () => false));
  const inVerdict = [...verdict.reasons, ...tuningWarnings(design.spec), staleWarning(staleReasons(design))];
  return {
    verdict,
    needsQuote: order.quote !== undefined,
    partsHtml: html(
      el('h3', {}, 'To buy'),
      bought.map((line) => el('p', {}, line)),
      el('h3', {}, 'Elements'),
      elementTables(design),
    ),
    checksHtml: html(checkTables(design, checks)),
    warnings: warnings.filter((text) => !inVerdict.includes(text)),
    notes: [...(design.synthesis.circuit ?? []), ...(order.quote ? quoteLines(order.quote) : []), ...remarks],
  };
}

/** Advice on a refusal takes a search of the services, so the refusal itself is shown first. */
function designOrRefusal(spec: Spec, show: (part: Draft) => void): Design {
  try {
    return designOf(spec);
  } catch (error) {
    if (!(error instanceof DesignError)) throw error;
    show({ refusal: problemsIn(error) });
    return designOnService(spec, checkLayout);
  }
}

export async function draft(project: Project, { signal, show }: Watch<Draft>): Promise<void> {
  const shown = async (part: Draft): Promise<void> => {
    show(part);
    await host.yieldToEvents();
    signal.throwIfAborted();
  };
  const spec = readAnySpec(project.text, undefined, readerOf(project));
  if (isArtwork(spec)) return show(artworkDraft(spec));

  const mask = maskChart(spec);
  const unjudged = { model: mask.model, met: false, targets: [], landmarks: [] };
  show({ name: spec.name, isArtwork: false, mask: curvesOf(unjudged, [mask], []) });
  const preview = previewOf(project, spec);
  if (preview) {
    show({ preview: drawn(preview, 'sizing the other dimensions…') });
    // The search cannot be stopped, so it waits for any further change.
    await pause(PREVIEW_MS, signal);
  }
  const startMs = performance.now();
  const design = designOrRefusal(spec, show);
  rememberForPreview(project, design, performance.now() - startMs);
  const caption = `${sizeText(design.layout)}, ${stackText(spec)}`;
  await shown({
    board: drawn(design, caption),
    dimensions: dimensionRows(design).map(([name, value, origin, meaning]) => ({ name, value, origin, meaning })),
    isTuningSetAside: spec.tuning === 'retargeted',
  });
  await shown({ quick: quickCurves(design) });

  const review = reviewOf(design);
  const found = reviewed(design, review);
  if (review.checks.length === 0) return show(found);
  await shown({ ...found, board: drawn(design, caption, review.checks) });
  show({ warnings: [...(found.warnings ?? []), ...serviceAdvice(spec, checkLayout)] });
}
