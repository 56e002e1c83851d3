// An untuned design is searched for anew at each change, which may take seconds. Where only pins have changed, its last
// design can be redrawn with them at once, as tuning redraws one.
import { parse } from 'yaml';
import { type Design, designOf } from '../../design/design.js';
import type { Spec } from '../../devices/spec.js';
import { unlessRefused } from '../../errors.js';
import { host } from '../../host/index.js';
import type { Project } from '../project.js';

/** A design that took less than this is not worth drawing twice. */
const SLOW_MS = 100;

let last: { readonly key: string; readonly design: Design } | undefined;

/** Of all but the pins. */
function keyOf({ text, files }: Project): string | undefined {
  try {
    const { dimensions: _, ...rest } = parse(text, { schema: 'failsafe', merge: true });
    return host.sha256(JSON.stringify([rest, [...files].map(([path, bytes]) => [path, bytes.join()])]));
  } catch {
    // The spec's own reader takes more than plain YAML.
    return undefined;
  }
}

export function rememberForPreview(project: Project, design: Design, tookMs: number): void {
  const key = tookMs > SLOW_MS && !design.spec.drawn ? keyOf(project) : undefined;
  last = key === undefined ? undefined : { key, design };
}

/** The last design with this spec's pins. Its other dimensions are as they were, and the real design may move them. */
export function previewOf(project: Project, { dimensions: pins }: Spec): Design | undefined {
  if (!last || last.key !== keyOf(project)) return undefined;
  const { spec, synthesis, dimensions } = last.design;
  return unlessRefused(() => designOf({ ...spec, dimensions: { ...dimensions, ...pins } }, synthesis));
}
