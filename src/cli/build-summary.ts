// The last lines of a build, which say whether to order it.
import { join } from 'node:path';
import type { Manifest, OrderVerdict } from '../checks/manifest.js';
import { quoteLines } from '../export/order.js';
import { partLines } from '../export/parts-list.js';
import { POOR_YIELD_PERCENT } from '../limits.js';

const headed = (heading: string, lines: readonly string[]): string[] =>
  lines.map((line, k) => (k === 0 ? heading : '').padEnd(9) + line);

function targetLines({ status, by, reached = [] }: OrderVerdict): string[] {
  if (status === 'untuned') return ['not judged: the design is untuned'];
  if (status === 'stale') return ['not judged: the verdict of its tuning is stale'];
  return [`${status === 'met' ? 'all met' : 'MISSED'}, by the ${by}`, ...reached.map((line) => `  ${line}`)];
}

/** `tuneCommand` is the command that would tune this build, and `specFile` the spec that it is of. */
function decisionLines(manifest: Manifest, folder: string, tuneCommand: string, specFile: string): string[] {
  const { verdict, customQuote, service, parts, orderSheet } = manifest;
  const quote = customQuote ? quoteLines(customQuote) : [];
  if (!verdict.ready) {
    const isUntuned = verdict.status === 'untuned' || verdict.status === 'stale';
    const next = isUntuned && manifest.checks.length === 0 ? [`To tune it: ${tuneCommand}`] : [];
    return [...quote, ...verdict.reasons.map((reason) => `DO NOT ORDER: ${reason}.`), ...next];
  }
  if (!orderSheet) return [...quote, 'Ready to order, once it is built with fab among --only.'];
  const zips = parts.map(({ zip = '' }) => join(folder, zip)).join(', ');
  const sheet = join(folder, orderSheet);
  const isPoor = Number.parseFloat(verdict.yield ?? '') < POOR_YIELD_PERCENT;
  return [
    ...quote,
    customQuote
      ? `Ready to order: for the quote, send ${zips} as ${sheet} says.`
      : `Ready to order: upload ${zips} to ${service}, and follow ${sheet}.`,
    ...(isPoor ? [`With that yield, a panel of variants is safer: etchwave panel ${specFile} -o DIR`] : []),
  ];
}

export function summaryLines(manifest: Manifest, folder: string, tuneCommand: string, specFile: string): string[] {
  const { verdict, parts, service } = manifest;
  const isJudged = verdict.status === 'met' || verdict.status === 'missed';
  return [
    ...headed('Targets', targetLines(verdict)),
    ...headed('Loss', verdict.loss ? [verdict.loss] : []),
    ...headed('Yield', [verdict.yield ?? (isJudged ? `not estimated; run: etchwave yield ${specFile}` : 'not known')]),
    ...headed('Size', [`${parts[0].to.join(' × ')} mm${service ? `, on ${service}` : ''}`]),
    ...headed('Parts', partLines(manifest)),
    ...decisionLines(manifest, folder, tuneCommand, specFile),
  ];
}
