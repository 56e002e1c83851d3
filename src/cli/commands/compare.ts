import { basename } from 'node:path';
import { designOf, synthesisOf } from '../../design.js';
import { InputError } from '../../errors.js';
import { comparisonPage } from '../../report/comparison-page.js';
import { boardResponse, circuitOf, circuitResponse, sweepHz } from '../../response/assess.js';
import { compare as compareResponses, comparisonRows } from '../../response/compare.js';
import type { Response } from '../../response/goals.js';
import { networkFor, readTouchstone } from '../../response/read-touchstone.js';
import { LIMITS } from '../../spec/limits.js';
import { defaultFolder, loadSpec, readBytes, writeWhole } from '../files.js';
import { type Options, result, table, warn } from '../output.js';
import { assessmentLines } from './simulate.js';

interface CompareOptions extends Options {
  readonly output?: string;
  readonly planes?: 'ports' | 'cells';
}

export function compare(specFile: string, files: readonly string[], options: CompareOptions): void {
  const spec = loadSpec(specFile);
  const output = options.output ?? `${defaultFolder(specFile)}-compare.html`;
  if (!/\.html?$/i.test(output))
    throw new InputError({ file: output, message: 'the plots are a web page, so the name must end in .html' });
  const synthesis = synthesisOf(spec);
  const design = circuitResponse(
    circuitOf(spec, synthesis),
    sweepHz({ ...spec.sweep, points: Math.max(901, spec.sweep.points) }),
  );
  const responses = files.map((file): Response => {
    const data = readTouchstone(readBytes(file, LIMITS.touchstoneBytes), file);
    const [network, model] = [networkFor(data, design.network.impedancesOhm, file), `file ${basename(file)}`];
    const atCells = (options.planes ?? (data.isCircuit ? 'cells' : 'ports')) === 'cells';
    return atCells ? { network, model } : boardResponse(spec, designOf(spec, synthesis).layout, network, model);
  });
  writeWhole(output, comparisonPage(spec, design, responses));

  warn(spec.warnings);
  const comparisons = responses.map((found, k) => ({ file: files[k], ...compareResponses(spec, design, found) }));
  result(options, { name: spec.name, plots: output, files: comparisons }, () => [
    ...comparisons.flatMap((each) => [
      ...assessmentLines(each),
      `Against the ${each.against}:`,
      ...table(comparisonRows(each)),
    ]),
    `Wrote ${output}`,
  ]);
}
