import { type Assessment, landmarkCells } from '../../design/assess.js';
import { verdictCells } from '../../network/goals.js';
import type { Chart } from '../../report/page-data.js';
import { type Content, el } from '../../text/markup.js';
import type { Curves, Html } from '../results.js';

export const html = (...content: Content[]): Html => el('div', {}, content).source;

export const curvesOf = (assessment: Assessment, charts: readonly Chart[], notes: readonly string[]): Curves => ({
  model: assessment.model,
  charts,
  targets: assessment.targets.map(verdictCells),
  met: assessment.met,
  features: assessment.landmarks.map(landmarkCells),
  notes,
});
