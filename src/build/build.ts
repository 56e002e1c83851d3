import { MANIFEST_FILE, type Manifest } from '../checks/manifest.js';
import { dimensionRows } from '../design/design.js';
import { outlookLine, outlookOf } from '../design/outlook.js';
import type { Spec } from '../devices/spec.js';
import { NO_STORE } from '../engines/store.js';
import { revisionOf } from '../export/revision.js';
import { describe } from './describe.js';
import { fabOutputs } from './fab-outputs.js';
import { asBytes, cadOutputs, emOutputs, type Output, reportOutputs } from './outputs.js';
import { checkLayout, reviewOf } from './review.js';
import { designOnService, serviceAdvice } from './service-advice.js';

export const GROUPS = ['fab', 'cad', 'em', 'report'] as const;
export type Group = (typeof GROUPS)[number];

export interface Build {
  readonly manifest: Manifest;
  /** By path within the build folder, the manifest included. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

/** Every file of a build, in memory. `sources` are a spec and its files, to stand among them. */
export async function buildFiles(
  spec: Spec,
  groups: readonly Group[] = GROUPS,
  store = NO_STORE,
  sources: readonly Output[] = [],
): Promise<Build> {
  const design = designOnService(spec, checkLayout);
  const { artwork, checks, verdict, order, remarks, ...review } = reviewOf(design);
  const warnings = [...review.warnings, ...(checks.length > 0 ? serviceAdvice(spec, checkLayout) : [])];
  const outlook = outlookOf(design);

  const outputs: Output[] = [
    ...sources,
    ...(groups.includes('fab') ? fabOutputs(order, artwork, checks.length, dimensionRows(design)) : []),
    ...(groups.includes('cad') ? cadOutputs(design) : []),
    ...(groups.includes('em') ? await emOutputs(design, store, verdict.reasons) : []),
    ...(groups.includes('report')
      ? await reportOutputs({ design, violations: checks, verdict, warnings, remarks, quote: order.quote }, store)
      : []),
  ];
  const sonnetShift = groups.includes('em') ? (await import('./tool-outputs.js')).sonnetShiftMm(design) : undefined;
  const paths = outputs.map(([path]) => path).sort();
  const json = JSON.stringify(
    {
      ...describe(design, (path) => paths.includes(path)),
      revision: revisionOf(design.layout),
      footprint: paths.find((path) => path.endsWith('.kicad_mod')),
      customQuote: order.quote,
      checks,
      sonnetShift,
      outlook: outlook && outlookLine(outlook),
      verdict,
      remarks,
      warnings,
      files: paths,
    },
    null,
    2,
  );
  outputs.push([MANIFEST_FILE, `${json}\n`]);
  return { manifest: JSON.parse(json), files: asBytes(outputs) };
}
