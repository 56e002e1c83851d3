import { compare, comparisonRows } from '../response/compare.js';
import type { Response } from '../response/goals.js';
import type { Spec } from '../spec/spec.js';
import { comparisonCharts } from './charts.js';
import { assessmentTables, Charts, page, section, table } from './html.js';

export function comparisonPage(spec: Spec, design: Response, files: readonly Response[]): string {
  const charts = new Charts();
  const content = files.map((found) => {
    const comparison = compare(spec, design, found);
    return section(
      `The ${found.model} against the ${design.model}`,
      charts.place(comparisonCharts(spec, design, found)),
      assessmentTables(comparison),
      table(comparisonRows(comparison)),
    );
  });
  return page(`${spec.name}: comparison`, content, { charts: charts.all });
}
