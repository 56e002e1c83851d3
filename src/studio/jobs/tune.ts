import { readSpec } from '../../design/parse.js';
import { forTuning, isSettled } from '../../design/retune.js';
import { LIMITS } from '../../limits.js';
import { tune } from '../../optimise/tune.js';
import { recordOf, tunedText } from '../../optimise/write-spec.js';
import { oneDocument } from '../../read/spec/documents.js';
import { yieldLine } from '../../report/odds.js';
import { decodeText } from '../../text/decode.js';
import { type Project, readerOf } from '../project.js';
import type { Tuning } from '../results.js';
import type { Watch } from './job.js';
import { store } from './store.js';

/** Once stopped, it gives its best so far. */
export async function tuneProject(project: Project, { signal, tell }: Watch): Promise<Tuning> {
  const stored = readSpec(project.text, undefined, readerOf(project));
  if (isSettled(stored))
    return {
      text: project.text,
      interrupted: false,
      met: true,
      lines: [`It meets its targets by the ${stored.tuned?.by}.`],
    };
  const spec = forTuning(stored);
  const tuned = await tune(spec, { store, signal, tell });
  const { met, model, targets } = tuned.assessment;
  const text = oneDocument(decodeText(project.text, LIMITS.specBytes).text);
  return {
    text: tunedText(text, spec, tuned.dimensions, recordOf(spec, tuned, 'etchwave studio')),
    interrupted: tuned.interrupted,
    met,
    lines: [
      ...spec.warnings.filter((warning) => !stored.warnings.includes(warning)),
      `${targets.filter((target) => target.met).length} of ${targets.length} targets are met, by the ${model}.`,
      ...(tuned.yield ? [`${yieldLine(tuned.yield)}.`] : []),
      ...(met || tuned.binding.length === 0 ? [] : [`Limits that bind: ${tuned.binding.join('; ')}.`]),
    ],
  };
}
